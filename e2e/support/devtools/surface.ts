export interface Evaluator {
  /** Runs a function, or an expression given as text. Arguments and results are JSON. */
  evaluate<Result = any>(
    script: string | ((...args: any[]) => Result),
    ...args: unknown[]
  ): Promise<Awaited<Result>>;
}

/** An extension page that takes real input. */
export interface Surface extends Evaluator {
  clickAt(x: number, y: number): Promise<void>;
  /** A key in Playwright's spelling: `a`, `ArrowDown`, `Control+v`. */
  press(key: string): Promise<void>;
  screenshot(path: string): Promise<void>;
}

export function expressionOf(script: string | ((...args: any[]) => unknown), args: unknown[]) {
  if (typeof script === 'string') return script;
  // tsx wraps named functions in a helper that the page does not have.
  return `((__name) => (${script})(...${JSON.stringify(args)}))((target) => target)`;
}
