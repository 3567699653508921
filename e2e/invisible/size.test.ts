import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/bundle';

const built = (path: string) => readFileSync(join(root, 'dist', path));

test('the built hook is under 40,000 bytes, and strict', () => {
  const hook = built('hook/hook.js');
  expect(hook.length).toBeLessThan(40_000);
  expect(String(hook)).toMatch(/^"use strict";/);
});

test.each(['chrome', 'firefox'])('the extension for %s injects that same hook', (browser) => {
  const [path] = JSON.parse(String(built(`${browser}/manifest.json`))).content_scripts[0].js;
  expect(built(`${browser}/${path}`).equals(built('hook/hook.js'))).toBe(true);
});
