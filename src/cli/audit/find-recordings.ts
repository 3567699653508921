import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CommandError } from '../support/command-error';
import { fileError } from '../files/file-error';
import { RECORDING_SUFFIX } from '../files/recording-suffix';

/** The files to read. A folder stands for the recordings anywhere inside it. */
export async function findRecordings(paths: string[]): Promise<string[]> {
  return [...new Set((await Promise.all(paths.map(filesAt))).flat())];
}

async function filesAt(path: string): Promise<string[]> {
  let names: string[];
  try {
    if (!(await stat(path)).isDirectory()) return [path];
    names = await readdir(path, { recursive: true });
  } catch (error) {
    const failure = fileError('read', path, error);
    if (/^[\w-]+(?:\.[\w-]+)*\.(?:com|org|net|io|dev|app)(?:[:/]|$)/.test(path)) {
      failure.message += '. A URL starts with https:// or http://.';
    }
    throw failure;
  }
  const found = names.filter((name) => name.replace(/\.gz$/, '').endsWith(RECORDING_SUFFIX));
  if (found.length > 0) return found.sort().map((name) => join(path, name));
  throw new CommandError(`The folder ${path} holds no file named *${RECORDING_SUFFIX}.`);
}
