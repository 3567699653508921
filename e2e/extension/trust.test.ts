import { describe, expect, test } from 'vitest';
import type { Tab } from '../support/devtools/driver';
import { browserNames } from '../support/devtools/launch-devtools';
import {
  addFrame,
  expectRows,
  expectText,
  hit,
  missed,
  openPanel,
  useBrowser,
} from './support/fixture';

const STATUS_BAR = '[data-testid=status-bar]';

/** Any script of a page can learn the reader's name, and then send what it likes as `forge`. */
const forger = `addEventListener('querytrail:command', ({ detail }) => {
  const name = 'querytrail:batch:' + JSON.parse(detail).reader;
  window.forge = (detail) => dispatchEvent(new CustomEvent(name, { detail }));
})`;

const request = (seq: number, operationName: string) => ({
  type: 'request',
  seq,
  time: Date.now(),
  id: seq,
  transport: 'fetch',
  method: 'POST',
  url: 'http://localhost/graphql',
  headers: {},
  body: JSON.stringify({ operationName, query: '{ ship { name } }' }),
});

describe.each(browserNames)('in %s', (name) => {
  const fixture = useBrowser(name);

  async function inspectForger() {
    const tab = await fixture.open('/?boot=Voyage');
    await tab.evaluate(forger);
    const panel = await openPanel(tab);
    await expectRows(panel, missed('Voyage'));
    return { tab, panel };
  }

  const forge = (tab: Tab, ...details: unknown[]) =>
    tab.evaluate((details) => details.forEach((window as any).forge), details);

  test('forged messages are refused or stay text, and reach no other tab and no privilege', async () => {
    const other = await fixture.inspect('/?boot=Other');
    const { tab, panel } = await inspectForger();
    const markup = '<img src=x onerror="document.title=1">';
    await forge(
      tab,
      null,
      { type: 'forward', relay: 1, message: { type: 'dismiss' } },
      '{"action":"disable","url":"http://127.0.0.1/","tabId":1}',
      '['.repeat(100_000),
      '{"source":"__proto__","events":[{"type":"request","__proto__":{"polluted":1}},7]}',
      JSON.stringify({ source: 'forged', events: [request(1, markup)] }),
    );
    await expectText(panel, '6 refused', STATUS_BAR);
    await expect
      .poll(async () => (await panel.rows()).map((row) => row.name))
      .toEqual(['Voyage', markup]);
    expect(
      await panel.evaluate('[document.title, document.images.length, "polluted" in {}]'),
    ).toEqual(['Querytrail', 0, false]);

    await other.tab.evaluate(`run('Other')`);
    await expectRows(other.panel, missed('Other'), hit('Other'));
    expect(await other.panel.text(STATUS_BAR)).not.toContain('refused');
    expect(
      await tab.evaluate('typeof window.chrome?.runtime + typeof window.browser?.runtime'),
    ).toBe('undefinedundefined');
  });

  test('a flood is refused with a count, and recording goes on', async () => {
    const { tab, panel } = await inspectForger();
    await tab.evaluate(() => {
      const { forge } = window as any;
      const large = JSON.stringify({ source: 'flood', events: [], padding: 'x'.repeat(1_000_000) });
      for (let count = 0; count < 20; count++) forge(large);
      for (let count = 0; count < 50_000; count++) forge('{"source":"flood","events":[]}');
    });
    await expectText(panel, /49,0\d\d refused/, STATUS_BAR);
    await tab.evaluate(`run('Voyage')`);
    await expectRows(panel, missed('Voyage'), hit('Voyage'));
  });

  test('a frame of another origin cannot write into the page’s source or pose as a navigation', async () => {
    const { tab, panel } = await inspectForger();
    const source = await tab.evaluate(`window[Symbol.for('querytrail.hook')].source`);
    const batches = [
      { source, events: [request(1_000_000, 'Planted')] },
      {
        source: 'posing',
        events: [{ type: 'page', time: Date.now(), url: 'http://localhost/', top: true }],
      },
    ];
    fixture.site.routes['/advert'] = `<script>${forger};
      addEventListener('querytrail:command', ({ detail }) => {
        if (JSON.parse(detail).type !== 'start') return;
        for (const batch of ${JSON.stringify(batches)}) forge(JSON.stringify(batch));
        parent.postMessage('booted', '*');
      });</script>`;
    await addFrame(tab, { src: fixture.url('/advert', 'localhost') });
    await expectText(panel, '1 refused', STATUS_BAR);
    await tab.evaluate(`run('Voyage')`);
    await expectRows(panel, missed('Voyage'), hit('Voyage'));
  });

  test('the panel cannot make a request, and a page cannot load the extension’s files', async () => {
    let requests = 0;
    fixture.site.routes['/beacon'] = (_request, response) => response.end(String(++requests));
    const { tab, panel } = await fixture.inspect('/');
    const reach = (url: string) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => 'reached',
        () => 'blocked',
      );
    expect(await panel.evaluate(reach, fixture.url('/beacon'))).toBe('blocked');
    expect(
      await tab.evaluate(reach, await panel.evaluate('location.origin + "/icons/16.png"')),
    ).toBe('blocked');
    expect(requests).toBe(0);
  });
});
