import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { CommandError, reasonOf } from '../support/command-error';
import { within } from '../support/within';

const GRACE_MS = 10_000;

/** Waits until the browser has ended, and ends it in good order on Ctrl-C. */
export async function untilClosed(browser: ChildProcess, program: string): Promise<void> {
  let log = '';
  let interrupted = false;
  browser.stderr?.on('data', (chunk) => (log = `${log}${chunk}`.slice(-2000)));
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true;
      browser.kill('SIGTERM');
      setTimeout(() => browser.kill('SIGKILL'), GRACE_MS);
    });
  }

  const outputClosed = new Promise((resolve) => browser.once('close', resolve));
  const [status, signal] = await once(browser, 'exit').catch((error) => {
    throw new CommandError(`Cannot start ${program}: ${reasonOf(error)}`);
  });
  // Its helper processes write to the profile for a moment longer, and hold its output open.
  await within(GRACE_MS, outputClosed);
  if (status === 0 || interrupted) return;
  const lastWords = log.trim().split('\n').slice(-3).join('\n');
  throw new CommandError(`${program} ended with ${signal ?? `status ${status}`}.\n${lastWords}`);
}
