import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { redactUrl } from '../../formats/redaction/redact-url';
import { browserFlags } from '../browser/browser-flags';
import { findChromium } from '../browser/find-chromium';
import { webUrl } from '../support/web-url';
import { checkBrowser, checkDisplay } from './check-browser';
import { dockDevTools } from './dock-devtools';
import { stageExtension } from './stage-extension';
import { untilClosed } from './until-closed';

export interface OpenOptions {
  profile?: string;
}

/** Starts an ordinary browser, with no driver attached, and waits until it is closed. */
export async function open(address: string, flags: string[], options: OpenOptions): Promise<void> {
  const url = webUrl(address, 'The address');
  checkDisplay(flags);
  const program = findChromium();
  await checkBrowser(program);

  const profile = options.profile ? resolve(options.profile) : temporaryProfile();
  const extension = await stageExtension(profile, url);
  await dockDevTools(profile);
  const browser = spawn(
    program,
    [
      ...browserFlags,
      // Chromium refuses to start as root with its sandbox on.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--no-default-browser-check',
      '--auto-open-devtools-for-tabs',
      `--user-data-dir=${profile}`,
      `--load-extension=${extension}`,
      ...flags,
      url.href,
    ],
    { stdio: ['ignore', 'ignore', 'pipe'] },
  );
  console.error(
    `Opening ${redactUrl(url.href)}. Choose the Querytrail tab in DevTools (it may be under »). Close the browser or press Ctrl-C to end.`,
  );

  await untilClosed(browser, program);
}

function temporaryProfile(): string {
  const folder = mkdtempSync(join(tmpdir(), 'querytrail-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
