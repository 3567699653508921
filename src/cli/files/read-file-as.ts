import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { limits } from '../../model/limits';
import { fileError } from './file-error';

/** Reads a file with one of the readers in `formats/`. Any error names the file. */
export async function readFileAs<Content>(
  path: string,
  read: (bytes: Uint8Array) => Promise<Content>,
): Promise<Content> {
  try {
    return await read(await readBytes(path));
  } catch (error) {
    throw fileError('read', path, error);
  }
}

async function readBytes(path: string): Promise<Uint8Array> {
  const stats = await stat(path);
  refuseAbove(stats.size);
  if (stats.isFile()) return readFile(path);
  // A pipe has no size to ask for, and may never end.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    refuseAbove((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function refuseAbove(size: number): void {
  if (size <= limits.importBytes) return;
  throw new Error(`the file is larger than the limit of ${limits.importBytes / 2 ** 20} MB`);
}
