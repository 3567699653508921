import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as PlaywrightTest from 'playwright/test';

/**
 * The copy of Playwright Test that started this process. It refuses to work beside a second copy,
 * and the team's may well be another than the one that this package installed.
 */
export function runningPlaywright(): typeof PlaywrightTest {
  return createRequire(runnersEntry() ?? import.meta.url)('playwright/test');
}

function runnersEntry(): string | null {
  try {
    const entry = realpathSync(process.argv[1] ?? '');
    createRequire(entry).resolve('playwright/test');
    return entry;
  } catch {
    return null;
  }
}
