import type { DefinitionEvent, OccurrenceEvent } from '../model/events';
import { limits } from '../model/limits';

export interface Entry {
  event: OccurrenceEvent;
  /** Held by reference, so a definition lives exactly as long as something needs it. */
  uses: readonly DefinitionEvent[] | undefined;
  size: number;
  /** Operations begun up to and with this entry. */
  operations: number;
}

/** The latest events of this frame. The oldest go once any limit is passed. */
export class EventBuffer {
  /** The `seq` of the oldest entry. */
  first = 1;
  next = 1;
  droppedOperations = 0;
  private operations = 0;
  private size = 0;
  private readonly ring: (Entry | undefined)[] = [];
  private readonly users = new Map<DefinitionEvent, number>();

  push(event: OccurrenceEvent, uses: Entry['uses'], size: number, begins: boolean): void {
    while (this.first < this.next && this.isFull()) this.dropOldest();
    if (begins) this.operations++;
    event.seq = this.next++;
    this.ring[event.seq % limits.bufferedEvents] = {
      event,
      uses,
      size,
      operations: this.operations,
    };
    this.size += size;
    if (uses) this.countUsers(uses, 1);
  }

  at(seq: number): Entry | undefined {
    return seq < this.first || seq >= this.next
      ? undefined
      : this.ring[seq % limits.bufferedEvents];
  }

  private isFull(): boolean {
    return (
      this.next - this.first >= limits.bufferedEvents ||
      this.size > limits.bufferedText ||
      this.operations - this.droppedOperations > limits.bufferedOperations
    );
  }

  private dropOldest(): void {
    const entry = this.at(this.first) as Entry;
    this.ring[this.first++ % limits.bufferedEvents] = undefined;
    this.size -= entry.size;
    this.droppedOperations = entry.operations;
    if (entry.uses) this.countUsers(entry.uses, -1);
  }

  /** A document counts against the limit once, however many entries share it. */
  private countUsers(uses: readonly DefinitionEvent[], change: 1 | -1): void {
    for (const definition of uses) {
      if (definition.type !== 'document') continue;
      const before = this.users.get(definition) ?? 0;
      const after = before + change;
      if (after) this.users.set(definition, after);
      else this.users.delete(definition);
      if (!before || !after) this.size += change * definitionSize(definition);
    }
  }
}

export function definitionSize(definition: DefinitionEvent): number {
  return definition.type === 'document' ? (definition.tree?.length ?? 0) : 0;
}
