import type { Batch, OccurrenceEvent } from '../../model/events';

type Moment = Pick<OccurrenceEvent, 'seq' | 'time'>;

/** A frame that resumes a forgotten source sends its buffer again, which does no harm. */
const REMEMBERED_SOURCES = 1_000;

/** Which origin each source belongs to, and how far it has been read. */
export class SourceOwners {
  /** The most recently heard come last. */
  private readonly sources = new Map<string, Moment & { origin: string }>();

  /** False if the batch names a source of another origin. */
  claim({ source, events }: Batch, origin: string): boolean {
    const known = this.sources.get(source) ?? { origin, seq: 0, time: 0 };
    if (known.origin !== origin) return false;
    for (const event of events) {
      if (!('seq' in event) || event.seq <= known.seq) continue;
      known.seq = event.seq;
      known.time = event.time;
    }
    this.sources.delete(source);
    this.sources.set(source, known);
    if (this.sources.size > REMEMBERED_SOURCES) {
      this.sources.delete(this.sources.keys().next().value as string);
    }
    return true;
  }

  /** Of the last event that was read, if there was one. */
  lastMomentOf(source: string): Moment | null {
    const { seq = 0, time = 0 } = this.sources.get(source) ?? {};
    return seq > 0 ? { seq, time } : null;
  }

  /** The last `seq` of each source of one origin. The page hears this, so it names no other's. */
  progressOf(origin: string): Record<string, number> {
    const own = [...this.sources].filter(([, known]) => known.origin === origin);
    return Object.fromEntries(own.map(([source, { seq }]) => [source, seq]));
  }
}
