import { limits } from '../../model/limits';
import { FormatError } from '../format-error';
import { inflate } from './inflate';

const PIECE = 1 << 20;
/** A download may pack a packed file once more. */
const MOST_PACKINGS = 2;

/** A file's text as UTF-8 with no byte-order mark, whether it was gzipped or UTF-16. */
export async function decodeFile(
  file: Uint8Array,
  limit: number = limits.importBytes,
): Promise<Uint8Array> {
  let bytes = file;
  if (bytes.length > limit) throw tooLarge(limit, '');
  for (let round = 0; round < MOST_PACKINGS && startsWith(bytes, 0x1f, 0x8b); round++) {
    bytes = await gunzip(bytes, limit);
  }
  const encoding = wideEncoding(bytes);
  if (encoding) bytes = await toUtf8(bytes, encoding);
  // A tool that adds a mark may not look whether there is one.
  while (startsWith(bytes, 0xef, 0xbb, 0xbf)) bytes = bytes.subarray(3);
  return bytes;
}

async function gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array> {
  const unpacked = await inflate(bytes, 'gzip', limit).catch(() => {
    throw new FormatError('The gzip data is cut off or damaged. Copy or download the file again.');
  });
  if (!unpacked) throw tooLarge(limit, ' once unpacked');
  return unpacked;
}

function tooLarge(limit: number, when: string): FormatError {
  const megabytes = Math.round(limit / 2 ** 20);
  return new FormatError(
    `The file is larger than the limit of ${megabytes} MB${when}. Save less at a time, or leave the responses out.`,
  );
}

/** JSON begins with ASCII, so without a mark the zero bytes tell the order. */
function wideEncoding(bytes: Uint8Array): string | null {
  const [first, second, third, fourth] = bytes;
  const isUtf32 =
    startsWith(bytes, 0, 0, 0xfe, 0xff) ||
    (third === 0 && fourth === 0 && (startsWith(bytes, 0xff, 0xfe) || (first && second === 0))) ||
    (startsWith(bytes, 0, 0, 0) && (fourth === 0x7b || fourth === 0x5b));
  if (isUtf32) throw new FormatError('The file is encoded as UTF-32. Save it as UTF-8.');
  if (startsWith(bytes, 0xff, 0xfe) || (first && second === 0)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff) || (first === 0 && second)) return 'utf-16be';
  return null;
}

async function toUtf8(bytes: Uint8Array, encoding: string): Promise<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) {
    pieces.push(decoder.decode(bytes.subarray(at, at + PIECE), { stream: true }));
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}
