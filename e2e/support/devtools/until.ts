import { setTimeout as pause } from 'node:timers/promises';

const TIMEOUT_MS = 60_000;

/** The first truthy value that `read` gives. Errors count as not yet. */
export async function until<Value>(what: string, read: () => Value | Promise<Value>) {
  const deadline = Date.now() + TIMEOUT_MS;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await read();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await pause(50);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
