import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { CommandError } from '../support/command-error';
import { builtFile } from '../files/built-file';

/** The first Google Chrome that ignores `--load-extension`. */
const FIRST_REFUSING_CHROME = 137;

export function checkDisplay(flags: readonly string[]): void {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (['darwin', 'win32'].includes(process.platform) || DISPLAY || WAYLAND_DISPLAY) return;
  if (flags.some((flag) => flag.startsWith('--headless'))) return;
  throw new CommandError(
    'There is no display to open a browser on. "querytrail audit <url>" works without one.',
  );
}

/** Refuses a browser that would start without the extension and not say so. */
export async function checkBrowser(program: string): Promise<void> {
  if (!(await isBrandedChrome(program))) return;
  throw new CommandError(
    `Google Chrome cannot be started with an extension. Set QUERYTRAIL_CHROMIUM to Chromium or Chrome for Testing, or choose "Load unpacked" on chrome://extensions and pick ${builtFile('chrome')}.`,
  );
}

async function isBrandedChrome(program: string): Promise<boolean> {
  // On Windows, `--version` opens a window and prints nothing.
  if (process.platform === 'win32') return /\\Google\\Chrome\\/i.test(program);
  const { stdout } = await promisify(execFile)(program, ['--version']).catch(() => ({
    stdout: '',
  }));
  return Number(/^Google Chrome (\d+)/m.exec(stdout)?.[1]) >= FIRST_REFUSING_CHROME;
}
