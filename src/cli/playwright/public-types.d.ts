import type { test as base, TestType } from 'playwright/test';

// Only the parts that are used, since the types of two Playwright versions do not fit each other.
export type AnyBrowserContext = Record<'addInitScript' | 'exposeBinding' | 'pages', unknown>;

export interface AnyTestInfo {
  outputPath(name: string): string;
  attachments: { name: string; contentType: string; path?: string }[];
}

export interface QuerytrailOptions {
  /** Keep credentials in the recording and the report. Default: false. */
  credentials?: boolean;
  /** Keep response data in the recording. Default: true. */
  responses?: boolean;
}

export interface Querytrail {
  /** What the test's pages have done so far, as `querytrail audit --format json` reports it. */
  report(): Promise<Report>;
  /** Also records a context that the test made itself. Call it before that context opens a page. */
  record(context: AnyBrowserContext): Promise<void>;
}

export interface QuerytrailFixtures {
  querytrail: Querytrail;
  querytrailOptions: QuerytrailOptions;
}

type Extended<Base> =
  Base extends TestType<infer Test, infer Worker>
    ? TestType<Test & QuerytrailFixtures, Worker>
    : never;

/** Playwright's `test`, recording every page of its `context`. */
export declare const test: Extended<typeof base>;

export { expect } from 'playwright/test';

/** For a `test` of your own: `base.extend<QuerytrailFixtures>(querytrailFixtures)`. */
export declare const querytrailFixtures: {
  querytrailOptions: [QuerytrailOptions, { option: true }];
  querytrail(
    fixtures: { querytrailOptions: QuerytrailOptions },
    use: (querytrail: Querytrail) => Promise<void>,
    testInfo: AnyTestInfo,
  ): Promise<void>;
  context<Context extends AnyBrowserContext>(
    fixtures: { context: Context; querytrail: Querytrail },
    use: (context: Context) => Promise<void>,
  ): Promise<void>;
};

export interface Report {
  format: 'querytrail-report';
  version: 1;
  /** In the order that they started. */
  operations: ReportOperation[];
  findings: ReportFinding[];
}

export interface ReportOperation {
  name: string | null;
  type: 'query' | 'mutation' | 'subscription' | null;
  variables: Record<string, unknown>;
  written: string | null;
  sent: string | null;
  steps: {
    kind: 'transform' | 'builtin' | 'link';
    label: string;
    changed: boolean;
    document: string;
  }[];
  attempts: {
    method: string | null;
    status: number | null;
    id: string | null;
    text: string | null;
  }[];
  persisted:
    | 'none'
    | 'hit'
    | 'miss-retried'
    | 'miss-unresolved'
    | 'text-and-id'
    | 'not-supported'
    | 'hash-mismatch'
    | 'rejected'
    | 'unknown';
}

export interface ReportFinding {
  rule: string;
  severity: 'error' | 'warning' | 'info';
  /** An index into `operations`. */
  operation: number | null;
  message: string;
}
