import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** Keeps the browser from making requests of its own. */
export const browserFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The browser that `QUERYTRAIL_CHROMIUM` names, or else the first on PATH. */
export function findChromium(): string {
  const named = process.env.QUERYTRAIL_CHROMIUM;
  if (named) {
    const found = isProgram(named) ? named : onPath(named);
    if (!found) throw new Error(`QUERYTRAIL_CHROMIUM names ${named}, which is not a program.`);
    return found;
  }
  const found = names.map(onPath).find(Boolean);
  if (!found) throw new Error('No Chromium on PATH. Install it, or set QUERYTRAIL_CHROMIUM.');
  return found;
}

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
