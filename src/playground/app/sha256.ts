import { sha256 as digest } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** Not `crypto.subtle`, which a page served to a class over plain HTTP does not have. */
export function sha256(text: string): string {
  return bytesToHex(digest(utf8ToBytes(text)));
}
