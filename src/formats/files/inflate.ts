/** Small, because a browser unpacks all of one piece before it can be stopped. */
const PIECE = 1 << 16;

/** Unpacks the bytes, or stops with null once they pass `limit`. Rejects if they are damaged. */
export async function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  limit: number,
): Promise<Uint8Array | null> {
  const { readable, writable } = new DecompressionStream(format);
  // A failure also reaches the reader, which reports it.
  feed(writable, bytes).catch(() => undefined);
  const reader = readable.getReader();
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > limit) return reader.cancel().then(() => null);
    pieces.push(read.value);
  }
  const whole = new Uint8Array(size);
  for (let piece; (piece = pieces.pop());) whole.set(piece, (size -= piece.length));
  return whole;
}

async function feed(writable: WritableStream<BufferSource>, bytes: Uint8Array): Promise<void> {
  const writer = writable.getWriter();
  for (let at = 0; at < bytes.length; at += PIECE) {
    await writer.write(new Uint8Array(bytes.subarray(at, at + PIECE)));
  }
  await writer.close();
}
