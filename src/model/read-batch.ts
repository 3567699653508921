import * as v from 'valibot';
import { readEvent, type Batch } from './events';
import { limits } from './limits';

const envelope = v.object({
  source: v.pipe(v.string(), v.maxLength(100)),
  // No hook sends more, and checking millions of forged entries would stall the reader.
  events: v.custom<unknown[]>(
    (list) => Array.isArray(list) && list.length <= limits.bufferedEvents,
  ),
});

export interface ReadBatch extends Batch {
  /** Entries that were not events. */
  invalid: number;
}

/** Checks a message from a page, which anyone in that page may have forged. */
export function readBatch(text: unknown): ReadBatch | null {
  if (typeof text !== 'string' || text.length > limits.messageText) return null;
  let parsed: v.InferOutput<typeof envelope>;
  try {
    parsed = v.parse(envelope, JSON.parse(text));
  } catch {
    return null;
  }
  const events = parsed.events.map(readEvent).filter((event) => event !== null);
  return { source: parsed.source, events, invalid: parsed.events.length - events.length };
}
