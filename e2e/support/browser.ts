import { chromium } from 'playwright';
import { headlessFlags } from '../../src/cli/browser/browser-flags';
import { findChromium } from '../../src/cli/browser/find-chromium';

export function launchChromium(args: string[] = []) {
  return chromium.launch({
    executablePath: findChromium(),
    args: [...headlessFlags, '--disable-gpu', ...args],
  });
}
