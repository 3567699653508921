import type { DefinitionEvent, TrailEvent } from '../model/events';
import { limits } from '../model/limits';
import { definitionSize, droppedOperations, entryAt, firstSeq, type Entry } from './buffer';
import { now } from './clock';
import { headerMap } from './wire/header-map';

/** Gives the next batch's events; none when the reader is up to date. */
export type Reader = () => TrailEvent[];

const loadTime = now();

/** One panel's or recorder's place in the buffer, and the definitions that it already has. */
export function createReader(lastSeq: number): Reader {
  /** Operations begun up to `lastSeq`; unknown when a reader resumes behind the buffer. */
  let begun = entryAt(lastSeq)?.begun ?? (lastSeq ? undefined : 0);
  let defined: WeakSet<DefinitionEvent>;
  let definitions = Infinity;
  let definitionText = 0;
  let events: TrailEvent[];

  /** A `page` event lets the reader forget its definitions, which keeps its memory bounded. */
  function renewDefinitions(): void {
    if (definitions > limits.liveDefinitions || definitionText > limits.liveDefinitionText) {
      defined = new WeakSet();
      definitions = definitionText = 0;
      events.push({ type: 'page', time: loadTime, url: location.href, top: window === window.top });
    }
  }

  function reportGap(): void {
    const oldest = entryAt(firstSeq);
    if (!oldest || lastSeq >= firstSeq - 1) return;
    lastSeq = firstSeq - 1;
    const operations = droppedOperations - (begun ?? droppedOperations);
    events.push({ type: 'dropped', seq: lastSeq, time: oldest.event.time, operations });
  }

  function define(definition: DefinitionEvent): number {
    if (defined.has(definition)) return 0;
    defined.add(definition);
    events.push(definition);
    const size = definitionSize(definition);
    definitions++;
    definitionText += size;
    return size;
  }

  return () => {
    events = [];
    renewDefinitions();
    reportGap();
    let size = 0;
    let entry: Entry | undefined;
    while (size < limits.batchText && (entry = entryAt(lastSeq + 1))) {
      for (const definition of entry.uses ?? []) size += define(definition);
      const { event } = entry;
      if (event.type === 'response') event.headers = headerMap(event.headers);
      events.push(event);
      size += entry.weight;
      lastSeq++;
      begun = entry.begun;
    }
    return events;
  };
}
