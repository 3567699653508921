import type { Batch } from '../model/events';
import type { Manifest } from './manifest';
import type { Frame, Operation } from './operation';

export interface TrackerOptions {
  /** Drop the oldest operations past the panel's limits. Without it, all are kept. */
  capped?: boolean;
  /** Keep the events of the listed operations, for `batches()`. */
  keepEvents?: boolean;
}

/** Turns events into operations, as they arrive. */
export class Tracker {
  /** While paused, no new operation is listed; those under way still finish. */
  paused = false;
  /** Operations lost to a limit, in the page or here. */
  dropped = 0;

  constructor(readonly options: TrackerOptions = {}) {}

  /** Takes events in; one that was seen before is ignored. */
  add(batch: Batch): void {
    void batch;
  }

  /** Tells the time, after which a miss that is still waiting for its retry has none. */
  advance(now: number): void {
    void now;
  }

  /** Nothing more will come: for files, and at the end of an audit. */
  finish(): void {}

  /** In the order that they started. The same array until something changes. */
  operations(): readonly Operation[] {
    return [];
  }

  /** Every frame seen, in the order of arrival. A new top frame is a navigation. */
  frames(): readonly Frame[] {
    return [];
  }

  /** Removes all operations, or those that `matches` picks. */
  clear(matches?: (operation: Operation) => boolean): void {
    void matches;
  }

  /** Resolves ids to text from a manifest. */
  setManifest(manifest: Manifest | null): void {
    void manifest;
  }

  /** The events behind the listed operations: added to a new tracker, they give the same ones. */
  batches(): Batch[] {
    return [];
  }
}
