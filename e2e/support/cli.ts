import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import { root } from './bundle';

export const cliPath = join(root, 'dist/cli/querytrail.js');

/** Runs a program without blocking, so that the test's own servers can answer it. */
export async function run(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout!),
    text(child.stderr!),
    once(child, 'close'),
  ]);
  return { status: status as number, stdout, stderr };
}

/** Runs the built command. */
export function runCli(args: string[], options: SpawnOptions = {}) {
  return run(process.execPath, [cliPath, ...args], options);
}

/** `querytrail audit … --format json`, with its report parsed. */
export async function auditJson(...args: string[]) {
  const result = await runCli(['audit', ...args, '--format', 'json']);
  if (!result.stdout) throw new Error(`No report (status ${result.status}): ${result.stderr}`);
  return { ...result, report: JSON.parse(result.stdout) };
}

/** A folder that is removed after the tests of the file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'querytrail-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
