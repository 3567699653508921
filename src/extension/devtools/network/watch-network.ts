import type { Entry } from 'har-format';
import type { Batch } from '../../../model/events';
import { evaluate } from '../evaluate';
import { followNetworkLog } from './follow-network-log';
import { networkEvent } from './network-event';

/** One update of the panel serves all the requests that end within this time. */
const GATHER_MS = 100;

/** Reports GraphQL requests as DevTools saw them, from its opening on. Returns how to stop. */
export function watchNetwork(isWanted: () => boolean, report: (batch: Batch) => void): () => void {
  const source = `network-${crypto.randomUUID()}`;
  let events: Batch['events'] = [];
  let seq = 0;
  let stopped = false;

  async function add(entry: Entry): Promise<void> {
    let event = isWanted() ? networkEvent(entry) : null;
    if (event && event.fromBrowserCache === undefined) {
      const withoutWorker = await evaluate('!navigator.serviceWorker?.controller');
      event = networkEvent(entry, withoutWorker === true);
    }
    if (event && events.push({ ...event, seq: ++seq }) === 1) setTimeout(flush, GATHER_MS);
  }

  function flush(): void {
    const batch = { source, events };
    events = [];
    if (!stopped) report(batch);
  }

  const stop = followNetworkLog((entry) => void add(entry));
  return () => {
    stopped = true;
    stop();
  };
}
