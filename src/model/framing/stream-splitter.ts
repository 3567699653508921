import { jsonFields } from './json-members';

export interface StreamListener {
  /** One GraphQL result, with its framing taken off. */
  result(text: string): void;
  /** The stream said that it is over, which may be long before its connection closes. */
  complete(): void;
}

/** Takes the next piece of a body. Returns the length of what it holds of an unfinished part. */
export type Splitter = (chunk: string) => number;

/** A splitter for server-sent events or multipart; undefined for a body that is one result. */
export function streamSplitter(
  contentType: string,
  listener: StreamListener,
): Splitter | undefined {
  if (/^text\/event-stream/i.test(contentType)) return eventSplitter(listener);
  if (!/^multipart\/mixed/i.test(contentType)) return undefined;
  const boundary = /boundary=\s*["']?([^"';]+)/i.exec(contentType)?.[1]?.trim() ?? '-';
  return multipartSplitter(`\r\n--${boundary}`, listener);
}

function eventSplitter(listener: StreamListener): Splitter {
  let rest = '';
  let afterReturn = false;
  return (chunk) => {
    // A line ending may be divided between two chunks.
    const fresh = afterReturn ? chunk.replace(/^\n/, '') : chunk;
    if (chunk) afterReturn = chunk.endsWith('\r');
    const events = (rest + fresh.replace(/\r\n?/g, '\n')).split('\n\n');
    rest = events.pop() as string;
    for (const event of events) {
      const name = fieldValues(event, 'event').pop() ?? 'message';
      const data = fieldValues(event, 'data').join('\n');
      // With an id, it ends only one of the operations that share the stream.
      if (name === 'complete' && !data.startsWith('{"id"')) listener.complete();
      else if (data && /^(?:next|message|error|complete)$/.test(name)) listener.result(data);
    }
    return rest.length;
  };
}

function fieldValues(event: string, field: string): string[] {
  return event
    .split('\n')
    .filter((line) => line.startsWith(`${field}:`))
    .map((line) => line.slice(field.length + 1).replace(/^ /, ''));
}

function multipartSplitter(delimiter: string, listener: StreamListener): Splitter {
  let rest = '\r\n';
  let inPreamble = true;
  return (chunk) => {
    const parts = (rest + chunk).split(delimiter);
    rest = parts.pop() as string;
    for (const part of parts) {
      const bodyStart = part.indexOf('\r\n\r\n');
      const result = !inPreamble && bodyStart >= 0 && withoutEnvelope(part.slice(bodyStart).trim());
      if (result) listener.result(result);
      inPreamble = false;
    }
    if (!inPreamble && rest.startsWith('--')) listener.complete();
    return rest.length;
  };
}

/** Apollo's subscriptions send `{}` as a heartbeat, and wrap each result as `payload`. */
function withoutEnvelope(part: string): string | undefined {
  if (/^\{\s*\}$/.test(part)) return undefined;
  if (!/^\{\s*"payload"/.test(part)) return part;
  const { payload, errors } = jsonFields(part);
  if (errors && errors !== 'null') return `{"errors":${errors}}`;
  return payload === 'null' ? undefined : (payload ?? part);
}
