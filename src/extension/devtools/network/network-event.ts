import type { Entry, Header } from 'har-format';
import { readEvent, type EventOf } from '../../../model/events';
import { isGraphQLEndpoint, mayBeGraphQL } from '../../../model/graphql-traffic';
import { limits } from '../../../model/limits';
import type { HeaderMap } from '../../../model/primitives';

/**
 * What DevTools knows of one request; null unless it is GraphQL and has been answered.
 * Its `seq` is the caller's to set. `withoutWorker`: the page is known to have no service worker.
 */
export function networkEvent(entry: Entry, withoutWorker = false): EventOf<'network'> | null {
  const { method, url, postData } = entry.request;
  const { status, headers } = entry.response;
  if (!(status >= 200) || method === 'OPTIONS' || url.length > limits.requestText) return null;
  const body = bodyOf(entry);
  const unreadBody = body === null && postData !== undefined;
  if (!mayBeGraphQL(url, body) && !(unreadBody && isGraphQLEndpoint(url))) return null;
  const startTime = Date.parse(entry.startedDateTime);
  return readEvent({
    type: 'network',
    seq: 0,
    time: startTime + Math.max(entry.time || 0, 0),
    startTime,
    method,
    url,
    body,
    status,
    headers: headerMap(headers),
    fromBrowserCache: isFromBrowserCache(entry, withoutWorker),
  }) as EventOf<'network'> | null;
}

/** Of an upload only the `operations` field is kept, never a file. */
function bodyOf({ request: { postData } }: Entry): string | null {
  const text = /^multipart\//i.test(postData?.mimeType ?? '')
    ? /name="operations"\r\n(?:.+\r\n)*\r\n([^]*?)\r\n--/.exec(postData?.text ?? '')?.[1]
    : postData?.text;
  return text && text.length <= limits.requestText ? text : null;
}

function headerMap(headers: Header[]): HeaderMap {
  const values = new Map<string, string>();
  for (const { name, value } of headers) {
    const earlier = values.get(name.toLowerCase());
    values.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}, ${value}`);
  }
  return Object.fromEntries(values);
}

/**
 * Chromium, known by its `_resourceType`, always says. Firefox shows only whether the request went
 * out, and one that did not may also have been answered by a service worker.
 */
function isFromBrowserCache(entry: Entry, withoutWorker: boolean): boolean | undefined {
  if ('_resourceType' in entry) return Boolean(entry._fromCache);
  if (entry.serverIPAddress || entry.request.headersSize > 0) return false;
  return withoutWorker || undefined;
}
