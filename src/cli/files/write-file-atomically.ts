import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { mkdir, open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError } from './file-error';
import { joinChunks } from './join-chunks';

/** Writes beside the file and then renames, so that a failure leaves the earlier file whole. */
export async function writeFileAtomically(path: string, chunks: Iterable<string>): Promise<void> {
  try {
    const earlier = await stat(path).catch(() => null);
    // A pipe or a device has no content to protect, and must not be replaced by a file.
    if (earlier && !earlier.isFile()) return await writeFile(path, joinChunks(chunks));
    await replace(earlier ? await realpath(path) : path, joinChunks(chunks), earlier?.mode);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function replace(path: string, blocks: Iterable<string>, mode?: number): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.querytrail-${randomUUID()}.tmp`);
  const removeDraft = (): void => rmSync(draft, { force: true });
  const file = await open(draft, 'wx', mode);
  process.once('exit', removeDraft);
  try {
    await writeFile(file, blocks);
    await file.sync();
    await file.close();
    await rename(draft, path);
  } finally {
    await file.close();
    removeDraft();
    process.off('exit', removeDraft);
  }
}
