import type { DefinitionEvent, EventOf, TrailEvent } from '../model/events';
import { limits } from '../model/limits';
import { definitionSize, type Entry, type EventBuffer } from './buffer';

/** One panel's or recorder's place in the buffer, and the definitions that it already has. */
export class Reader {
  private defined = new WeakSet<DefinitionEvent>();
  private definitions = Infinity;
  private definitionText = 0;

  constructor(
    private readonly buffer: EventBuffer,
    private readonly describePage: () => EventOf<'page'>,
    private lastSeq: number,
    /** Operations begun up to `lastSeq`; unknown when a reader resumes behind the buffer. */
    private operations = buffer.at(lastSeq)?.operations ?? (lastSeq ? undefined : 0),
  ) {}

  /** The next batch's events; none when the reader is up to date. */
  take(): TrailEvent[] {
    const events: TrailEvent[] = [];
    this.renewDefinitions(events);
    this.reportGap(events);
    let size = 0;
    let entry: Entry | undefined;
    while (size < limits.batchText && (entry = this.buffer.at(this.lastSeq + 1))) {
      for (const definition of entry.uses ?? []) size += this.define(definition, events);
      events.push(entry.event);
      size += entry.size;
      this.lastSeq++;
      this.operations = entry.operations;
    }
    return events;
  }

  /** A `page` event lets the reader forget its definitions, which keeps its memory bounded. */
  private renewDefinitions(events: TrailEvent[]): void {
    if (
      this.definitions > limits.liveDefinitions ||
      this.definitionText > limits.liveDefinitionText
    ) {
      this.defined = new WeakSet();
      this.definitions = this.definitionText = 0;
      events.push(this.describePage());
    }
  }

  private reportGap(events: TrailEvent[]): void {
    const { first, droppedOperations } = this.buffer;
    const oldest = this.buffer.at(first);
    if (!oldest || this.lastSeq >= first - 1) return;
    this.lastSeq = first - 1;
    const operations = droppedOperations - (this.operations ?? droppedOperations);
    events.push({ type: 'dropped', seq: this.lastSeq, time: oldest.event.time, operations });
  }

  private define(definition: DefinitionEvent, events: TrailEvent[]): number {
    if (this.defined.has(definition)) return 0;
    this.defined.add(definition);
    events.push(definition);
    const size = definitionSize(definition);
    this.definitions++;
    this.definitionText += size;
    return size;
  }
}
