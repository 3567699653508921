import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { objectOf, stringOf } from '../../analysis/support/json';
import type { Batch, OccurrenceEvent } from '../../model/events';
import type { JsonFile } from '../files/json-file';
import { FormatError } from '../format-error';
import type { ExchangeLog } from './exchange-log';
import { readHarEntry } from './har-entry';
import { httpExchange } from './http-exchange';
import { socketExchanges } from './socket-exchanges';

/** Turns the GraphQL traffic of a HAR file into the events that the hook would have recorded. */
export async function readHar(file: JsonFile): Promise<{ batches: Batch[]; skipped: number }> {
  const { version, entries, pages } = objectOf(objectOf(file.outline).log);
  if (Number.parseInt(stringOf(version) ?? '') > 1) {
    throw new FormatError(
      'The HAR file has a format version newer than 1.x, which Querytrail reads.',
    );
  }
  if (!Array.isArray(entries)) throw new FormatError('The HAR file has no list of entries.');
  const byPage = new Map<string | undefined, ExchangeLog[]>();
  let broken = 0;
  let bodiless = 0;
  for (const standIn of entries) {
    const entry = readHarEntry(file.element(standIn));
    if (!entry) broken++;
    if (!entry) continue;
    const found = entry._webSocketMessages?.length
      ? socketExchanges(entry)
      : await httpExchange(entry);
    if (!found) bodiless++;
    for (const log of found ?? []) {
      if (!byPage.get(entry.pageref)?.push(log)) byPage.set(entry.pageref, [log]);
    }
  }
  if (broken > 0 && broken === entries.length) {
    throw new FormatError('The HAR file is damaged: none of its entries can be read.');
  }
  const titles = new Map(
    (Array.isArray(pages) ? pages : [])
      .map((page) => objectOf(file.element(page)))
      .map(({ id, title }) => [id, stringOf(title) ?? '']),
  );
  const batches = [...byPage].map(([page, logs]) => batchOf(logs, titles.get(page) ?? ''));
  batches.sort((one, other) => startOf(one) - startOf(other));
  return { batches, skipped: broken + bodiless };
}

/** One source for each page, since a new page has a new client that knows nothing of the last. */
function batchOf(logs: ExchangeLog[], title: string): Batch {
  logs.sort((one, other) => (one.events[0]?.time ?? 0) - (other.events[0]?.time ?? 0));
  const events = logs.flatMap((log, index) =>
    log.events.map((event) => numbered(event, index + 1)),
  );
  events.sort((one, other) => one.time - other.time);
  events.forEach((event, index) => (event.seq = index + 1));
  // Chrome's title of a page is its address.
  const url = /^https?:\/\//.test(title) ? title : '';
  const page = { type: 'page', time: events[0]?.time ?? 0, url, top: true } as const;
  return { source: sourceName(events), events: [page, ...events] };
}

function numbered(event: OccurrenceEvent, id: number): OccurrenceEvent {
  if (event.type === 'request') event.id = id;
  else if ('request' in event) event.request = id;
  return event;
}

/** From the traffic itself: the same file given twice counts once, and two files never collide. */
function sourceName(events: OccurrenceEvent[]): string {
  const hash = sha256.create();
  for (const event of events) {
    const sent = event.type === 'request' ? event.url + (event.body ?? '') : '';
    hash.update(utf8ToBytes(`${event.time} ${event.type} ${sent}\n`));
  }
  return `har-${bytesToHex(hash.digest()).slice(0, 24)}`;
}

function startOf({ events: [page] }: Batch): number {
  return page && 'time' in page ? page.time : 0;
}
