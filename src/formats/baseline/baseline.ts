import * as v from 'valibot';

export const BASELINE_FORMAT = 'querytrail-baseline';
export const BASELINE_VERSION = 1;

const baselineStep = v.object({
  label: v.string(),
  /** The start of the SHA-256 of the printed document after it. */
  document: v.string(),
});

export const baselineEntry = v.object({
  name: v.nullable(v.string()),
  type: v.nullable(v.picklist(['query', 'mutation', 'subscription'])),
  /** The id sent, or else the SHA-256 of the text sent. */
  hash: v.string(),
  /** The lines of the printed document; null where only its id was ever seen. */
  text: v.nullable(v.array(v.string())),
  /** The document as written, then each step that changed it; empty for the wire alone. */
  steps: v.array(baselineStep),
});

export type BaselineStep = v.InferOutput<typeof baselineStep>;
export type BaselineEntry = v.InferOutput<typeof baselineEntry>;

/** One entry for each distinct thing that was sent, sorted by name and text. */
export type Baseline = readonly BaselineEntry[];
