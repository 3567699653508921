import type { DefinitionEvent, OccurrenceEvent } from '../model/events';
import { limits } from '../model/limits';

export interface Entry {
  event: OccurrenceEvent;
  /** Held by reference, so a definition lives exactly as long as something needs it. */
  uses: readonly DefinitionEvent[] | undefined;
  weight: number;
  /** Operations begun up to and with this entry. */
  begun: number;
}

/** The `seq` of the oldest entry. */
export let firstSeq = 1;
export let droppedOperations = 0;

const ring: (Entry | undefined)[] = [];
const users = new Map<DefinitionEvent, number>();
let nextSeq = 1;
let begun = 0;
let heldText = 0;

/** The buffer keeps the latest events of this frame. The oldest go once any limit is passed. */
export function addEntry(
  event: OccurrenceEvent,
  uses: Entry['uses'],
  weight: number,
  begins: boolean,
): void {
  while (firstSeq < nextSeq && isFull()) dropOldest();
  if (begins) begun++;
  ring[(event.seq = nextSeq++) % limits.bufferedEvents] = { event, uses, weight, begun };
  heldText += weight;
  if (uses) countUsers(uses, 1);
}

export function entryAt(seq: number): Entry | undefined {
  return seq < firstSeq || seq >= nextSeq ? undefined : ring[seq % limits.bufferedEvents];
}

export function definitionSize(definition: DefinitionEvent): number {
  return definition.type === 'document' ? (definition.tree?.length ?? 0) : 0;
}

function isFull(): boolean {
  return (
    nextSeq - firstSeq >= limits.bufferedEvents ||
    heldText > limits.bufferedText ||
    begun - droppedOperations > limits.bufferedOperations
  );
}

function dropOldest(): void {
  const entry = entryAt(firstSeq) as Entry;
  ring[firstSeq++ % limits.bufferedEvents] = undefined;
  heldText -= entry.weight;
  droppedOperations = entry.begun;
  if (entry.uses) countUsers(entry.uses, -1);
}

/** A document counts against the limit once, however many entries share it. */
function countUsers(uses: readonly DefinitionEvent[], change: 1 | -1): void {
  for (const definition of uses) {
    const size = definitionSize(definition);
    if (!size) continue;
    const before = users.get(definition) ?? 0;
    const after = before + change;
    if (after) users.set(definition, after);
    else users.delete(definition);
    if (!before || !after) heldText += change * size;
  }
}
