import type { Entry, Log } from 'har-format';
import browser from 'webextension-polyfill';
import type { Batch } from '../../model/events';
import { isFirefox } from '../is-firefox';
import { callbackApi } from './callback-api';
import { evaluate } from './evaluate';
import { networkEvent } from './network-event';

/** One update of the panel serves all the requests that end within this time. */
const GATHER_MS = 100;

/** Firefox starts its network monitor at the first call, and fills it half a second later. */
const MONITOR_START_MS = 1_200;

/** Reports GraphQL requests as DevTools saw them, from its opening on. Returns how to stop. */
export function watchNetwork(isWanted: () => boolean, report: (batch: Batch) => void): () => void {
  const { onRequestFinished } = browser.devtools.network;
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

  const earlier = earlierEntries().then((entries) => {
    entries.forEach(add);
    return new Set(entries.map(identityOf));
  });

  /** A request that ends while the earlier ones are being listed comes both ways. */
  async function onFinished(request: unknown): Promise<void> {
    if (!(await earlier).delete(identityOf(request as Entry))) await add(request as Entry);
  }

  onRequestFinished.addListener(onFinished);
  return () => {
    stopped = true;
    onRequestFinished.removeListener(onFinished);
  };
}

async function earlierEntries(): Promise<Entry[]> {
  const entries = await answeredEntries();
  if (!isFirefox || entries.length > 0) return entries;
  await new Promise((resolve) => setTimeout(resolve, MONITOR_START_MS));
  return answeredEntries();
}

async function answeredEntries(): Promise<Entry[]> {
  const log = await new Promise<Partial<Log> | undefined>((done) =>
    callbackApi.network.getHAR(done),
  );
  return log?.entries?.filter((entry) => entry?.response.status > 0) ?? [];
}

function identityOf({ startedDateTime, request, timings }: Entry): string {
  return `${startedDateTime} ${timings.wait} ${request.bodySize} ${request.url}`;
}
