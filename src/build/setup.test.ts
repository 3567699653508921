import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

const script = fileURLToPath(new URL('setup.mjs', import.meta.url));
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'querytrail-setup-'));
  // The only programs on PATH are those that a test puts there, so nothing is really installed.
  program('npm', 'echo "npm $1"');
});
afterEach(() => rmSync(folder, { recursive: true }));

function write(path: string, content: string | object, mode?: number) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  writeFileSync(join(folder, path), text, { mode });
}

const program = (name: string, body: string) => write(`bin/${name}`, `#!/bin/sh\n${body}`, 0o755);

function setUp(file: string, flags: string[], env = {}) {
  const { status, stderr } = spawnSync(process.execPath, [file, ...flags], {
    env: { PATH: join(folder, 'bin'), ...env },
    encoding: 'utf8',
  });
  return { status, lines: stderr.split('\n').filter(Boolean) };
}

describe.runIf(process.platform === 'linux')('packages', () => {
  function setUpProject({ installed = '1.0.0' as string | null, node = '>=20.19' }) {
    write('package.json', { engines: { node } });
    write('package-lock.json', {
      packages: {
        'node_modules/needed': { version: '1.0.0' },
        'node_modules/for-another-system': { version: '1.0.0', optional: true },
      },
    });
    if (installed) {
      write('node_modules/.package-lock.json', {});
      write('node_modules/needed/package.json', { version: installed });
    }
    cpSync(script, join(folder, 'src/build/setup.mjs'));
    return setUp(join(folder, 'src/build/setup.mjs'), ['--no-browser']);
  }

  test('are left alone when they match the lock file', () => {
    expect(setUpProject({})).toEqual({ status: 0, lines: [] });
  });

  test.for([null, '0.9.0', '11.0.0'])('are installed when %s is there', (installed) => {
    expect(setUpProject({ installed }).lines).toContain('npm install');
  });

  test('that fail to install stop the command', () => {
    program('npm', 'exit 1');
    expect(setUpProject({ installed: null }).status).toBe(1);
  });

  test('are not installed for a Node.js that is too old', () => {
    expect(setUpProject({ installed: null, node: '>=100.1' })).toEqual({
      status: 1,
      lines: [expect.stringContaining('needs Node.js 100.1')],
    });
  });
});

describe.runIf(process.platform === 'linux')('browsers', () => {
  test('that cannot be installed get one line', () => {
    expect(setUp(script, ['--tests'])).toEqual({
      status: 1,
      lines: [expect.stringContaining('apt-get install chromium firefox-esr')],
    });
  });

  test('are installed by apt, but only those that are missing', () => {
    symlinkSync('/usr/bin/env', join(folder, 'bin/env'));
    program('sudo', 'shift; [ "$1" = true ] || exec "$@"');
    program('chromium', '');
    program('apt-get', '[ "$2" != install ] || { echo "$*"; /bin/cp "$0" "${0%/*}/firefox-esr"; }');
    expect(setUp(script, [])).toEqual({ status: 0, lines: [] });
    const { status, lines } = setUp(script, ['--tests']);
    expect(lines.at(-1)).toMatch(/recommends firefox-esr$/);
    expect(status).toBe(0);
  });

  test('named wrongly by a setting are reported, and nothing is installed', () => {
    expect(setUp(script, [], { QUERYTRAIL_CHROMIUM: join(folder, 'none') })).toEqual({
      status: 1,
      lines: [expect.stringContaining('QUERYTRAIL_CHROMIUM names')],
    });
  });
});
