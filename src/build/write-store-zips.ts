import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';

const browsers = ['chrome', 'firefox'] as const;

/** A fixed date, so that the same build always gives the same bytes. */
const mtime = new Date(2000, 0, 1);

/** Packs `dist/chrome` and `dist/firefox` into `folder`, and returns the zips' paths. */
export function writeStoreZips(folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  return browsers.map((browser) => {
    const files = filesOf(join('dist', browser));
    const { version } = JSON.parse(String(files['manifest.json'])) as { version: string };
    const path = join(folder, `querytrail-${version}-${browser}.zip`);
    writeFileSync(`${path}.part`, zipSync(files, { level: 9, mtime }));
    renameSync(`${path}.part`, path);
    return path;
  });
}

function filesOf(build: string): Record<string, Buffer> {
  const names = readdirSync(build, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(build, name)).isFile())
    .sort();
  return Object.fromEntries([
    ...names.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(build, name))] as const),
    ['LICENSE', readFileSync('LICENSE')],
  ]);
}
