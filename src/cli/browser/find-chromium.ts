import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import type * as playwright from 'playwright';
import { CommandError } from '../support/command-error';

const names = ['chromium', 'chromium-browser'];
const brandedNames = ['google-chrome', 'google-chrome-stable', 'chrome'];

/**
 * The browser that `QUERYTRAIL_CHROMIUM` names, or else the first that is installed. Google Chrome
 * comes last, because it cannot be started with an extension.
 */
export function findChromium(): string {
  const named = process.env.QUERYTRAIL_CHROMIUM;
  if (named) {
    const found = isProgram(named) ? named : onPath(named);
    if (found) return found;
    throw new CommandError(`QUERYTRAIL_CHROMIUM names ${named}, which is not a program.`);
  }
  const found =
    names.map(onPath).find(Boolean) ??
    ['/Applications/Chromium.app/Contents/MacOS/Chromium', playwrightsChromium()].find(isProgram) ??
    brandedNames.map(onPath).find(Boolean) ??
    brandedPlaces().find(isProgram);
  if (found) return found;
  throw new CommandError(
    'No Chromium on PATH. Install it ("npx playwright install chromium" will do), or set QUERYTRAIL_CHROMIUM.',
  );
}

/** Where `playwright install chromium` puts it. */
function playwrightsChromium(): string {
  const { chromium } = createRequire(import.meta.url)('playwright') as typeof playwright;
  return chromium.executablePath();
}

/** On macOS and Windows, a browser is not on PATH. */
function brandedPlaces(): string[] {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    ...[PROGRAMFILES, LOCALAPPDATA].flatMap((folder) =>
      folder ? join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe') : [],
    ),
  ];
}

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return folders.map((folder) => join(folder, file)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
