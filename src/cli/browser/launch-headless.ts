import type { Browser } from 'playwright';
import { CommandError, reasonOf } from '../support/command-error';
import { headlessFlags } from './browser-flags';
import { findChromium } from './find-chromium';

export async function launchHeadless(): Promise<Browser> {
  // Loaded only now, because it takes longer than a whole audit of a file.
  const { chromium } = await import('playwright');
  const executablePath = findChromium();
  try {
    return await chromium.launch({
      executablePath,
      args: headlessFlags,
      // The command exits on these signals, and Playwright closes the browser on exit.
      handleSIGHUP: false,
      handleSIGINT: false,
      handleSIGTERM: false,
    });
  } catch (error) {
    throw new CommandError(`Cannot start ${executablePath}: ${reasonOf(error)}`);
  }
}
