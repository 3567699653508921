import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import project from '../../package.json' with { type: 'json' };
import { writeStoreZips } from '../../src/build/write-store-zips';

const folder = mkdtempSync(join(tmpdir(), 'querytrail-zips-'));
const [chrome, firefox] = writeStoreZips(folder) as [string, string];
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(Object.entries({ chrome, firefox }))('the %s zip', (_browser, path) => {
  const files = unzipSync(readFileSync(path));
  const manifestText = strFromU8(files['manifest.json']!);
  const manifest = JSON.parse(manifestText);

  test('holds every file that its manifest names', () => {
    const named = [...manifestText.matchAll(/"([^"]+\.(?:js|html|png))"/g)].map(
      (match) => match[1],
    );
    expect(named.length).toBeGreaterThan(8);
    expect(Object.keys(files)).toEqual(expect.arrayContaining(named));
    expect(manifest).toMatchObject({ manifest_version: 3, version: project.version });
  });

  test('asks for loopback alone, and shows pages nothing of itself', () => {
    expect(manifest.permissions).toEqual(['activeTab', 'scripting', 'storage']);
    const hosts = [
      manifest.host_permissions,
      manifest.content_scripts.map((script) => script.matches),
    ];
    expect(new Set(hosts.flat(2))).toEqual(
      new Set(['*://*.localhost/*', '*://127.0.0.1/*', '*://[::1]/*']),
    );
    expect(manifest).not.toHaveProperty('web_accessible_resources');
    expect(manifest).not.toHaveProperty('externally_connectable');
  });

  test('has content scripts that are strict and whole', () => {
    for (const file of manifest.content_scripts.flatMap(({ js }) => js)) {
      const code = strFromU8(files[file]!);
      expect(code).toMatch(/^"use strict";\(/);
      expect(code).not.toMatch(/\bimport\(/);
    }
  });
});

test('the Firefox zip passes web-ext lint', async () => {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['node_modules/web-ext/bin/web-ext.js', 'lint', '--source-dir', firefox, '--output', 'json'],
    { env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } },
  );
  const { errors, warnings } = JSON.parse(stdout);
  expect(errors).toEqual([]);
  // Preact's code for `dangerouslySetInnerHTML`, which nothing here uses.
  expect(warnings.filter(({ code }) => code !== 'UNSAFE_VAR_ASSIGNMENT')).toEqual([]);
});
