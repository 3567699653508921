import { streamSplitter, type Splitter } from '../../model/framing/stream-splitter';
import { limits } from '../../model/limits';
import type { ResponseLog } from './request-log';

/**
 * Turns what the app reads of a response into payloads. After `clone` or `tee` several branches
 * read the same bytes, and the one that is furthest ahead counts.
 */
export class ResponseBody {
  /** Some branch is being read where we can see it. */
  claimed = false;
  /** Branches that are not cancelled. */
  branches = 1;
  onCancel: (() => void) | undefined;
  readonly split: Splitter | undefined;
  readonly #log: ResponseLog;
  readonly #signal: AbortSignal | null | undefined;
  #decoder: TextDecoder | undefined;
  #bytes = 0;
  #text = '';

  constructor(log: ResponseLog, contentType = '', signal?: AbortSignal | null) {
    this.#log = log;
    this.#signal = signal;
    this.split = streamSplitter(contentType, {
      // The space forces a copy, where a slice would keep its whole chunk alive.
      result: (text) => log.payload(` ${text}`.slice(1)),
      complete: () => log.end('complete'),
    });
  }

  /** `offset` is where the chunk begins in the body. */
  chunk(chunk: Uint8Array, offset: number): void {
    const fresh = chunk.subarray(this.#bytes - offset);
    if (this.#log.ended || !fresh.length) return;
    this.#bytes += fresh.length;
    const text = (this.#decoder ??= new TextDecoder()).decode(fresh, { stream: true });
    const held = this.split ? this.split(text) : (this.#text += text).length;
    if (held > limits.messageText) this.#log.end('unread');
  }

  /** The chunks are over. */
  close(): void {
    if (this.#text) this.#log.payload(this.#text, this.#bytes);
    this.#text = '';
    this.#log.end('complete');
  }

  /** The body at once, which on a stream that another branch is reading is left to that branch. */
  whole(text: string): void {
    if (!this.split) this.#log.payload(text);
    else if (this.#bytes) return;
    else this.split(text);
    this.#log.end('complete');
  }

  /** The body at once, in whichever form the app asked for it. */
  result(value: unknown): void {
    if (typeof value === 'string') this.whole(value);
    else if (value instanceof Blob)
      void value
        .text()
        .then((text) => this.whole(text))
        .catch(() => this.unread());
    else if (value instanceof ArrayBuffer || value instanceof Uint8Array)
      this.whole(new TextDecoder().decode(value));
    else this.unread();
  }

  fail(error: unknown): void {
    this.#log.end(this.#signal?.aborted ? 'aborted' : 'failed', error);
  }

  cancel(): void {
    if (--this.branches) return;
    this.#log.end('aborted');
    this.onCancel?.();
  }

  unread(): void {
    this.#log.end('unread');
  }
}
