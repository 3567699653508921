import type { Entry, Log } from 'har-format';
import browser from 'webextension-polyfill';
import { isFirefox } from '../../is-firefox';
import { callbackApi } from '../callback-api';

/** Firefox starts its network monitor at the first call, and fills it half a second later. */
const MONITOR_START_MS = 1_200;

/** Gives each request that DevTools has answered or will, once. Returns how to stop. */
export function followNetworkLog(add: (entry: Entry) => void): () => void {
  const { onRequestFinished } = browser.devtools.network;
  // A request that ends while the earlier ones are being listed comes both ways.
  const listed: string[] = [];
  let finished: string[] | null = [];

  function onFinished(request: unknown): void {
    const entry = request as Entry;
    if (remove(listed, identityOf(entry))) return;
    finished?.push(identityOf(entry));
    add(entry);
  }

  onRequestFinished.addListener(onFinished);
  void earlierEntries().then((entries) => {
    for (const entry of entries) {
      if (remove(finished ?? [], identityOf(entry))) continue;
      listed.push(identityOf(entry));
      add(entry);
    }
    finished = null;
  });
  return () => onRequestFinished.removeListener(onFinished);
}

async function earlierEntries(): Promise<Entry[]> {
  if (isFirefox) {
    await answeredEntries();
    await new Promise((resolve) => setTimeout(resolve, MONITOR_START_MS));
  }
  return answeredEntries();
}

async function answeredEntries(): Promise<Entry[]> {
  const log = await new Promise<Partial<Log> | undefined>((done) =>
    callbackApi.network.getHAR(done),
  );
  return log?.entries?.filter(isAnswered) ?? [];
}

/** Firefox lists a request that is under way with no size, and without where it came from. */
function isAnswered(entry: Entry | null): boolean {
  return !!entry && entry.response.status > 0 && !(isFirefox && entry.response.bodySize < 0);
}

function identityOf({ startedDateTime, request }: Entry): string {
  return `${startedDateTime} ${request.method} ${request.url}`;
}

function remove(list: string[], item: string): boolean {
  const index = list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}
