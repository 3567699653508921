import { streamSplitter } from '../../model/framing/stream-splitter';
import { isGraphQLEndpoint, mayBeGraphQL } from '../../model/graphql-traffic';
import { bodyText } from './body-text';
import { ExchangeLog } from './exchange-log';
import type { HarEntry } from './har-entry';
import { requestBody } from './request-body';

/** These repeat the address of a request that has an entry of its own. */
const NOT_ATTEMPTS = new Set(['OPTIONS', 'CONNECT', 'HEAD']);
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** The events of an entry. None for other traffic; null for GraphQL whose request is not in the file. */
export async function httpExchange(entry: HarEntry): Promise<ExchangeLog[] | null> {
  const { method, url, headers, bodySize } = entry.request;
  if (NOT_ATTEMPTS.has(method) || REDIRECTS.has(entry.response?.status ?? 0)) return [];
  const sent = await requestBody(entry.request);
  if (!mayBeGraphQL(url, sent.body)) {
    const lostBody = method === 'POST' && sent.body === null && bodySize !== 0;
    return lostBody && isGraphQLEndpoint(url) ? null : [];
  }
  const time = entry.startedDateTime;
  const log = new ExchangeLog({ time, transport: 'http', method, url, headers, ...sent });
  await addResponse(log, entry);
  return [log];
}

async function addResponse(log: ExchangeLog, entry: HarEntry): Promise<void> {
  const { startedDateTime: start, time = 0, timings, response } = entry;
  const end = start + time;
  const failure = response?._error || response?._failureText;
  const error = failure ? { name: 'NetworkError', message: failure } : undefined;
  const broke = /abort|cancel/i.test(failure ?? '') ? 'aborted' : 'failed';
  // With no status and no error, it may as well have been under way when the file was saved.
  if (!response?.status) return log.end(end, failure ? broke : 'unread', error);

  const answered = end - Math.min(timings?.receive ?? 0, time);
  const [status, { headers, content }] = [Math.trunc(response.status), response];
  log.respond(answered, status, headers);
  if (entry._fromCache || /cache/i.test(entry._fetchType ?? '')) log.markCached(answered, status);

  const type = headers['content-type'] ?? content?.mimeType ?? '';
  const text = await bodyText(content);
  const before = log.events.length;
  const result = (payload: string): void => log.payload(end, payload);
  const split = streamSplitter(type, { result, complete: () => undefined });
  const messages = entry._eventSourceMessages ?? [];
  if (text !== null) (split ?? result)(text);
  else {
    for (const { time: seconds = 0, eventName = '', data } of messages) {
      if (data && /^(?:|next|message|error)$/.test(eventName)) log.payload(seconds * 1000, data);
    }
  }
  if (log.events.length > before) log.end(end, 'complete');
  else log.end(end, failure ? broke : 'unread', error);
}
