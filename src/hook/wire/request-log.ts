import type { EventOf } from '../../model/events';
import { abridge } from '../../model/framing/abridge';
import { limits } from '../../model/limits';
import type { HeaderMap } from '../../model/primitives';
import { now } from '../clock';
import type { Recorder } from '../recorder';
import { safely } from '../safely';
import type { GraphQLBody } from './request-body';
import type { Simulator } from './simulation';

type RequestFacts = Omit<EventOf<'request'>, 'type' | 'seq' | 'time' | 'id'>;

export type RequestHead = Omit<RequestFacts, 'body'>;

export type ResponseLog = Pick<RequestLog, 'ended' | 'respond' | 'payload' | 'end'>;

type LoggedEvent = Parameters<Recorder['record']>[0];

const SCRATCH_BYTES = 65_536;

const encoder = new TextEncoder();
let scratch: Uint8Array | undefined;

/** Records the events of one request, whatever its transport. No payload follows its end. */
export class RequestLog {
  readonly id: number;
  ended = false;
  readonly #recorder: Recorder;
  readonly #time = now();
  readonly #call: number | undefined;
  /** What happened before `open`, while a body that is slow to read leaves the request in doubt. */
  #waiting: [LoggedEvent, number][] | undefined = [];
  #payloads = 0;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
    this.#call = recorder.currentCall;
    this.id = recorder.nextId();
  }

  /** Opens the log of an HTTP request. Returns the answer of a simulation, if one takes it. */
  openWith(facts: RequestHead, body: GraphQLBody, simulate?: Simulator): string | undefined {
    if ('then' in body) {
      void body.then((found) =>
        safely(() => (found ? this.open({ ...facts, ...found }) : (this.ended = true))),
      );
      return undefined;
    }
    const answer = simulate?.(facts.url, body.body);
    this.open({ ...facts, ...body, simulated: answer ? true : undefined });
    return answer;
  }

  open(facts: RequestFacts): void {
    const { body, url } = facts;
    const waiting = this.#waiting ?? [];
    const event = {
      type: 'request' as const,
      id: this.id,
      time: this.#time,
      call: this.#call,
      ...facts,
    };
    if (body && body.length > limits.requestText) {
      event.body = abridge(body, limits.requestText);
      event.bytes = byteLength(body);
      event.cut = true;
    }
    if (url.length > limits.requestText) {
      event.url = abridge(url, limits.requestText);
      event.cut = true;
    }
    this.#waiting = undefined;
    this.#record(event, event.url.length + (event.body?.length ?? 0) + headerSize(facts.headers));
    for (const entry of waiting) this.#record(...entry);
  }

  respond(status: number | null, headers: HeaderMap): void {
    this.#record({ type: 'response', request: this.id, status, headers }, headerSize(headers));
  }

  payload(whole: string, bytes?: number): void {
    if (this.ended || ++this.#payloads > limits.streamEvents) return;
    const text = abridge(whole, limits.responseText);
    const cut = whole.length > limits.responseText || undefined;
    bytes ??= byteLength(whole);
    this.#record({ type: 'payload', request: this.id, text, bytes, cut }, text.length);
  }

  end(reason: EventOf<'request-end'>['reason'], error?: unknown): void {
    if (this.ended) return;
    this.ended = true;
    const { name = 'Error', message = error } = Object(error) as Partial<Error>;
    this.#record(
      {
        type: 'request-end',
        request: this.id,
        reason,
        error: error === undefined ? undefined : { name: String(name), message: String(message) },
        omitted:
          this.#payloads > limits.streamEvents ? this.#payloads - limits.streamEvents : undefined,
      },
      0,
    );
  }

  #record(event: LoggedEvent, size: number): void {
    event.time ??= now();
    if (this.#waiting) this.#waiting.push([event, size]);
    else this.#recorder.record(event, { size });
  }
}

/** `encode` would allocate as much as the text holds, which costs more than parsing it. */
function byteLength(text: string): number {
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  let bytes = 0;
  for (let at = 0; at < text.length;) {
    const { read, written } = encoder.encodeInto(text.slice(at, at + SCRATCH_BYTES + 1), scratch);
    at += read;
    bytes += written;
  }
  return bytes;
}

function headerSize(headers: HeaderMap): number {
  return Object.values(headers).reduce((size, value) => size + value.length + 20, 0);
}
