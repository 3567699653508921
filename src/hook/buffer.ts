import type { DefinitionEvent, OccurrenceEvent } from '../model/events';
import { limits } from '../model/limits';

export type Unstamped<Event = OccurrenceEvent> = Event extends OccurrenceEvent
  ? Omit<Event, 'seq' | 'time'>
  : never;

interface Used {
  /** The `seq` of the latest entry in the buffer that names it. */
  lastUse?: number;
}

export type Held = DefinitionEvent & Used;

export interface Entry {
  seq: number;
  /** Most events are never read, so one that takes work to make is made only for a reader. */
  fact: Unstamped | (() => Unstamped);
  time: number;
  /** Held by reference, so a definition lives exactly as long as something needs it. */
  uses: readonly Held[] | undefined;
  weight: number;
  /** Operations begun up to and with this entry. */
  begun: number;
  later: Entry | undefined;
}

/** The buffer holds what is `later` than this. It begins as a stand-in that has no event. */
export let lastDropped = { seq: 0, begun: 0 } as Entry;

let newest = lastDropped;
let begun = 0;
let heldText = 0;

/** The buffer keeps the latest events of this frame. The oldest go once any limit is passed. */
export function addEntry(
  fact: Entry['fact'],
  time: number,
  uses: Entry['uses'],
  weight: number,
): void {
  while (lastDropped.later && isFull()) dropOldest(lastDropped.later);
  const seq = newest.seq + 1;
  newest = newest.later = { seq, fact, time, uses, weight, begun, later: undefined };
  heldText += weight;
  if (!uses) return;
  // A document counts against the limit once, however many entries share it.
  for (const definition of uses) {
    if (!definition.lastUse) heldText += definitionSize(definition);
    definition.lastUse = seq;
  }
}

/** The next entry begins an operation. */
export function countOperation(): void {
  begun++;
}

export function definitionSize(definition: DefinitionEvent): number {
  return definition.type === 'document' ? (definition.tree?.length ?? 0) : 0;
}

function isFull(): boolean {
  return (
    newest.seq - lastDropped.seq >= limits.bufferedEvents ||
    heldText > limits.bufferedText ||
    begun - lastDropped.begun > limits.bufferedOperations
  );
}

function dropOldest(oldest: Entry): void {
  // Unlinked, so that a reader that is behind keeps only one entry alive.
  lastDropped.later = undefined;
  lastDropped = oldest;
  heldText -= oldest.weight;
  for (const definition of oldest.uses ?? []) {
    if (definition.lastUse !== oldest.seq) continue;
    definition.lastUse = 0;
    heldText -= definitionSize(definition);
  }
}
