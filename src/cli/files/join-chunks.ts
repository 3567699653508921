const BLOCK_LENGTH = 256 * 1024;

/** Joins small pieces of text, because each write has a cost of its own. */
export function* joinChunks(chunks: Iterable<string>): Iterable<string> {
  let block = '';
  for (const chunk of chunks) {
    block += chunk;
    if (block.length < BLOCK_LENGTH) continue;
    yield block;
    block = '';
  }
  if (block) yield block;
}
