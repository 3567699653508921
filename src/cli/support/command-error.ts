/** A reason that the command could not run, worded for its user. */
export class CommandError extends Error {
  override name = 'CommandError';
}

/** The first line of an error's message, without the name of the Playwright call that failed. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return (message.split('\n')[0] ?? '').replace(/^[a-z]\w*\.\w+: /, '');
}
