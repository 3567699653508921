/** A file that cannot be read. The message names the cause, and leaves naming the file to the caller. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
}
