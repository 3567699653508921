import { callbackApi } from './callback-api';

/** The value of an expression in the inspected page; undefined if it could not be evaluated. */
export async function evaluate(expression: string, frameURL?: string): Promise<unknown> {
  try {
    return await new Promise((done) => {
      // Firefox refuses the option, so it is given only where it is needed.
      callbackApi.inspectedWindow.eval(expression, frameURL ? { frameURL } : {}, done);
    });
  } catch {
    return undefined;
  }
}
