import type { Page } from 'playwright';
import { batchEventName, COMMAND_EVENT } from '../../../src/model/channel';

/**
 * Defines `window.replay(times)`, which hands the embedded panel copies of all that the page has
 * done so far, under new ids: many real operations at little cost to the page. Also `window.forge(text)`.
 */
export async function installReplay(page: Page) {
  await page.evaluate(
    ([commandEvent, prefix]) => {
      const command = (detail: object) =>
        dispatchEvent(new CustomEvent(commandEvent!, { detail: JSON.stringify(detail) }));
      const recorded: any[] = [];
      addEventListener(`${prefix}replay`, (event: any) => {
        recorded.push(...JSON.parse(event.detail).events);
      });
      command({ type: 'start', reader: 'replay' });
      command({ type: 'stop', reader: 'replay' });

      // The panel names itself again when its page is shown anew.
      let reader = '';
      addEventListener(commandEvent!, (event: any) => (reader = JSON.parse(event.detail).reader), {
        once: true,
      });
      frames[0]!.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));

      const forge = (detail: unknown) =>
        dispatchEvent(new CustomEvent(prefix + reader, { detail }));
      const deliver = (events: any[]) => forge(JSON.stringify({ source: 'replay', events }));
      deliver(recorded.filter((event) => !event.seq).map((event) => ({ ...event, top: false })));

      const occurrences = recorded.filter((event) => event.seq);
      const ids = ['seq', 'id', 'operation', 'call', 'parent', 'request', 'sharedWith'];
      const end = occurrences.at(-1).time;
      let round = 0;

      function replay(times: number) {
        const events = [];
        for (let time = 0; time < times; time++) {
          round++;
          for (const event of occurrences) {
            const copy = {
              ...event,
              time: end + round * 5 + (event.time - occurrences[0].time) / 1e4,
            };
            for (const key of ids) if (key in copy) copy[key] += round * 1000;
            events.push(copy);
          }
        }
        deliver(events);
      }

      Object.assign(window, { replay, forge });
    },
    [COMMAND_EVENT, batchEventName('')],
  );
}
