import type { EventOf } from '../../model/events';
import { abridge } from '../../model/framing/abridge';
import { limits } from '../../model/limits';
import type { HeaderMap } from '../../model/primitives';
import { now } from '../clock';
import { currentCall, nextId, record, type Unstamped } from '../recorder';
import { safely } from '../safely';
import type { GraphQLBody } from './request-body';
import { simulate } from './simulation';

type RequestFacts = Omit<EventOf<'request'>, 'type' | 'seq' | 'time' | 'id'>;

export type RequestHead = Omit<RequestFacts, 'body'>;

export interface ResponseLog {
  ended: boolean;
  /** A response's `Headers` cannot change, so they are copied only once a reader wants them. */
  respond(status: number | null, headers: HeaderMap | Headers): void;
  addPayload(whole: string, bytes?: number): void;
  finish(reason: EventOf<'request-end'>['reason'], error?: unknown): void;
}

export interface RequestLog extends ResponseLog {
  id: number;
  begin(facts: RequestFacts): void;
  /** Begins the log of an HTTP request. Returns the answer of a simulation, if one takes it. */
  beginWith(facts: RequestHead, body: GraphQLBody, mustBeSent?: boolean): string | undefined;
}

const SCRATCH_BYTES = 65_536;
/** Usual for a set of headers. Measuring each would cost more than recording it. */
const HEADERS_SIZE = 1_000;

const encoder = new TextEncoder();
let scratch: Uint8Array | undefined;

/** Records the events of one request, whatever its transport. No payload follows its end. */
export function createRequestLog(): RequestLog {
  const id = nextId();
  const time = now();
  const call = currentCall;
  /** What happened before `begin`, while a body that is slow to read leaves the request in doubt. */
  let waiting: [Unstamped, number?][] | undefined = [];
  let payloads = 0;

  const add = (event: Unstamped, size?: number): void => {
    event.time ??= now();
    if (waiting) waiting.push([event, size]);
    else record(event, size);
  };

  const log: RequestLog = {
    id,
    ended: false,
    beginWith(facts, body, mustBeSent) {
      if ('then' in body) {
        void body.then((found) =>
          safely(() => (found ? log.begin({ ...facts, ...found }) : (log.ended = true))),
        );
        return undefined;
      }
      const answer = mustBeSent ? undefined : simulate(facts.url, body.body);
      log.begin({ ...facts, ...body, simulated: answer ? true : undefined });
      return answer;
    },
    begin(facts) {
      const event = { type: 'request' as const, id, time, call, ...facts };
      const { body, url } = facts;
      if (body && body.length > limits.requestText) {
        event.body = abridge(body, limits.requestText);
        event.bytes = byteLength(body);
        event.cut = true;
      }
      if (url.length > limits.requestText) {
        event.url = abridge(url, limits.requestText);
        event.cut = true;
      }
      record(event, event.url.length + (event.body?.length ?? 0) + HEADERS_SIZE);
      for (const entry of waiting ?? []) record(...entry);
      waiting = undefined;
    },
    respond(status, headers) {
      add({ type: 'response', request: id, status, headers: headers as HeaderMap }, HEADERS_SIZE);
    },
    addPayload(whole, bytes) {
      if (log.ended || ++payloads > limits.streamEvents) return;
      const text = abridge(whole, limits.responseText);
      const cut = whole.length > limits.responseText || undefined;
      bytes ??= byteLength(whole);
      add({ type: 'payload', request: id, text, bytes, cut }, text.length);
    },
    finish(reason, error) {
      if (log.ended) return;
      log.ended = true;
      const { name = 'Error', message = error } = Object(error) as Partial<Error>;
      add({
        type: 'request-end',
        request: id,
        reason,
        error: error === undefined ? undefined : { name: String(name), message: String(message) },
        omitted: payloads > limits.streamEvents ? payloads - limits.streamEvents : undefined,
      });
    },
  };
  return log;
}

/** `encode` would allocate as much as the text holds, which costs more than parsing it. */
function byteLength(text: string): number {
  if (!/[^\0-\x7f]/.test(text)) return text.length;
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  let bytes = 0;
  for (let at = 0; at < text.length;) {
    const { read, written } = encoder.encodeInto(text.slice(at, at + SCRATCH_BYTES + 1), scratch);
    at += read;
    bytes += written;
  }
  return bytes;
}
