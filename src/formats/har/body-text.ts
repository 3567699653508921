import { limits } from '../../model/limits';
import { inflate } from '../files/inflate';
import type { HarBody } from './har-entry';

const decoder = new TextDecoder('utf-8', { fatal: true });

/** The text of a body; null where the file holds none, or none that can be decoded. */
export async function bodyText(body: HarBody | undefined): Promise<string | null> {
  if (!body?.text) return null;
  const marked = /base64/i.test(body.encoding ?? body._encoding ?? '');
  // Some proxies do not mark it. These are the beginnings of a JSON object, a list and gzip.
  const bytes = marked || /^(?:ey|ew|W3|Ww|H4sI)/.test(body.text) ? fromBase64(body.text) : null;
  // Firefox has marked plain text as base64.
  if (!bytes) return /^\p{Cc}(?<!\s)/u.test(body.text) ? null : body.text.replace(/^\ufeff/, '');
  try {
    // The `content-encoding` header stays whether or not the tool unpacked the body.
    const format = packingOf(bytes);
    const plain = format ? await inflate(bytes, format, limits.messageText) : bytes;
    return plain && decoder.decode(plain);
  } catch {
    return /multipart/i.test(body.mimeType ?? '') ? new TextDecoder().decode(bytes) : null;
  }
}

function fromBase64(text: string): Uint8Array | null {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return null;
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function packingOf([first = 0, second = 0]: Uint8Array): CompressionFormat | null {
  if (first === 0x1f && second === 0x8b) return 'gzip';
  return first === 0x78 && (first * 256 + second) % 31 === 0 ? 'deflate' : null;
}
