import type { ServerKind } from './server-state';

/** In its texts, `backticks` mark code. */
export interface Lesson {
  /** Its address is `/lessons/<slug>`, and its file `lessons/<slug>.ts`. */
  slug: string;
  title: string;
  idea: string;
  server: ServerKind;
  lookFor: Pointer[];
  /** The rules that it sets off on purpose. */
  findings: string[];
  /** Builds the lesson's app against the GraphQL endpoint of a fresh server. */
  script(uri: string): Action[];
}

/** What to look for, and where in the panel. */
export interface Pointer {
  where: 'Operations' | 'Pipeline' | 'Negotiation' | 'Persisted' | 'Findings';
  what: string;
}

/** One thing that the lesson's app does. */
export interface Action {
  says: string;
  /** One for each operation that it starts, named as in a report. */
  outcomes: PromisedOutcome[];
  run(): Promise<Result | Result[]>;
}

export interface Result {
  data?: unknown;
}

export type PromisedOutcome =
  'none' | 'hit' | 'miss-retried' | 'not-supported' | 'hash-mismatch' | 'rejected';
