import { chromium } from 'playwright';
import { browserFlags, findChromium } from '../../src/cli/browser/find-chromium';

export function launchChromium(args: string[] = []) {
  return chromium.launch({ executablePath: findChromium(), args: [...browserFlags, ...args] });
}
