import browser from 'webextension-polyfill';

/** The value of an expression in the inspected page; undefined if it could not be evaluated. */
export async function evaluate(expression: string, frameURL?: string): Promise<unknown> {
  try {
    // Firefox refuses the option, so it is given only where it is needed.
    const options = frameURL ? [{ frameURL }] : [];
    const answer: unknown = await browser.devtools.inspectedWindow.eval(expression, ...options);
    return Array.isArray(answer) ? answer[0] : undefined;
  } catch {
    return undefined;
  }
}
