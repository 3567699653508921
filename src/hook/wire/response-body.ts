import { streamSplitter, type Splitter } from '../../model/framing/stream-splitter';
import { limits } from '../../model/limits';
import { isString } from '../guards';
import type { ResponseLog } from './request-log';

/**
 * Turns what the app reads of a response into payloads. After `clone` or `tee` several branches
 * read the same bytes, and the one that is furthest ahead counts.
 */
export interface ResponseBody {
  /** Some branch is being read where we can see it. */
  claimed?: boolean;
  /** Branches that are not cancelled. */
  branches: number;
  onCancel?: () => void;
  /** Absent where the body is one result. */
  splitter: Splitter | undefined;
  /** `offset` is where the chunk begins in the body. */
  chunk(chunk: Uint8Array, offset: number): void;
  /** The chunks are over. */
  finish(): void;
  /** The body at once, in whichever form the app asked for it. */
  whole(value: unknown): void;
  fail(error: unknown): void;
  cancelBranch(): void;
  giveUp(): void;
}

export function createResponseBody(
  log: ResponseLog,
  contentType?: string,
  signal?: AbortSignal | null,
): ResponseBody {
  let decoder: TextDecoder | undefined;
  let bytes = 0;
  let text = '';
  const complete = (): void => log.finish('complete');
  const giveUp = (): void => log.finish('unread');
  const splitter = !contentType
    ? undefined
    : streamSplitter(contentType, {
        // The space forces a copy, where a slice would keep its whole chunk alive.
        result: (part) => log.addPayload(` ${part}`.slice(1)),
        complete,
      });

  /** A stream that another branch is reading is left to that branch. */
  const wholeText = (whole: string): void => {
    if (!splitter) log.addPayload(whole);
    else if (bytes) return;
    else splitter(whole);
    complete();
  };

  const body: ResponseBody = {
    branches: 1,
    splitter,
    giveUp,
    chunk(chunk, offset) {
      const fresh = chunk.subarray(bytes - offset);
      if (log.ended || !fresh.length) return;
      bytes += fresh.length;
      const more = (decoder ??= new TextDecoder()).decode(fresh, { stream: true });
      const held = splitter ? splitter(more) : (text += more).length;
      if (held > limits.messageText) giveUp();
    },
    finish() {
      if (text) log.addPayload(text, bytes);
      text = '';
      complete();
    },
    whole(value) {
      if (isString(value)) wholeText(value);
      else if (value instanceof Blob) value.text().then(wholeText).catch(giveUp);
      else if (value instanceof ArrayBuffer || value instanceof Uint8Array)
        wholeText(new TextDecoder().decode(value));
      else giveUp();
    },
    fail: (error) => log.finish(signal?.aborted ? 'aborted' : 'failed', error),
    cancelBranch() {
      if (--body.branches) return;
      log.finish('aborted');
      body.onCancel?.();
    },
  };
  return body;
}
