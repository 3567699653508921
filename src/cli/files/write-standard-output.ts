import { fileError } from './file-error';
import { joinChunks } from './join-chunks';

/** Waits for each block to be taken. A reader that has had enough, such as `head`, is no error. */
export async function writeStandardOutput(chunks: Iterable<string>): Promise<void> {
  for (const block of joinChunks(chunks)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(block, resolve);
    });
    if (error?.code === 'EPIPE' || error?.code === 'ECONNRESET') return;
    if (error) throw fileError('write', 'the report', error);
  }
}
