import type { EventOf } from '../../model/events';
import { abridge } from '../../model/framing/abridge';
import { limits } from '../../model/limits';
import type { HeaderMap, Thrown } from '../../model/primitives';
import type { Entry } from '../buffer';
import { now } from '../clock';
import { currentCall, nextId, noteStart, record } from '../recorder';
import { safely } from '../safely';
import { headerMap } from './header-map';
import type { GraphQLBody, RequestBody } from './request-body';
import { simulate } from './simulation';

export type RequestHead = Omit<EventOf<'request'>, 'type' | 'seq' | 'time' | 'id' | 'body'>;

export interface ResponseLog {
  /** Absent where it serves several requests. */
  id?: number;
  ended: boolean;
  /** A response's `Headers` cannot change, so they are copied only once a reader wants them. */
  respond(status: number | null, headers: HeaderMap | Headers): void;
  addPayload(whole: string, bytes?: number): void;
  finish(reason: EventOf<'request-end'>['reason'], error?: unknown): void;
}

export interface RequestLog extends ResponseLog {
  id: number;
  /** Returns the answer of a simulation, if one takes it. */
  begin(facts: RequestHead, body: GraphQLBody, mustBeSent?: boolean): string | undefined;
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
  let waiting: (() => void)[] | undefined;
  let payloads = 0;

  const add = (event: Entry['fact'], size?: number, at = now()): void => {
    if (waiting) waiting.push(() => record(event, size, undefined, at));
    else record(event, size, undefined, at);
  };

  const open = (facts: RequestHead, sent: RequestBody, simulated?: true): void => {
    const { url } = facts;
    const { body } = sent;
    const isLong = !!body && body.length > limits.requestText;
    if (isLong)
      sent = { ...sent, body: abridge(body, limits.requestText), bytes: byteLength(body) };
    const cut = isLong || url.length > limits.requestText || undefined;
    facts.url = abridge(url, limits.requestText);
    noteStart('request');
    const size = facts.url.length + (sent.body?.length ?? 0) + HEADERS_SIZE;
    record(
      () => ({ type: 'request', id, call, ...facts, ...sent, simulated, cut }),
      size,
      undefined,
      time,
    );
  };

  const log: RequestLog = {
    id,
    ended: false,
    begin(facts, body, mustBeSent) {
      if ('then' in body) {
        const held = (waiting = [] as (() => void)[]);
        void body.then((found) =>
          safely(() => {
            if (!found) return void (log.ended = true);
            open(facts, found);
            waiting = undefined;
            for (const release of held) release();
          }),
        );
        return undefined;
      }
      const answer = mustBeSent ? undefined : simulate(facts.url, body.body);
      open(facts, body, answer ? true : undefined);
      return answer;
    },
    respond(status, headers) {
      add(
        () => ({ type: 'response', request: id, status, headers: headerMap(headers) }),
        HEADERS_SIZE,
      );
    },
    addPayload(whole, bytes) {
      if (log.ended || ++payloads > limits.streamEvents) return;
      const text = abridge(whole, limits.responseText);
      const cut = whole.length > limits.responseText || undefined;
      if (cut) bytes ??= byteLength(whole);
      add(
        () => ({ type: 'payload', request: id, text, bytes: bytes ?? byteLength(text), cut }),
        text.length,
      );
    },
    finish(reason, error) {
      if (log.ended) return;
      log.ended = true;
      add({
        type: 'request-end',
        request: id,
        reason,
        error: error === undefined ? undefined : describeError(error),
        omitted: payloads > limits.streamEvents ? payloads - limits.streamEvents : undefined,
      });
    },
  };
  return log;
}

function describeError(error: unknown): Thrown {
  const { name = 'Error', message = error } = Object(error) as Partial<Error>;
  return { name: String(name), message: String(message) };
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
