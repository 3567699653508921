import type { Attempt } from '../../operation';
import { sha256Of } from '../../support/hashes';

/** The server refused the pair of id and text, or the id claims to be the text's SHA-256 and is not. */
export function isMismatch({ id, idField, text, answer }: Attempt): boolean {
  if (answer.kind === 'hash-mismatch') return true;
  if (id === null || text === null) return false;
  const claimed = idField === 'sha256Hash' ? id : /^sha256:(.*)/s.exec(id)?.[1];
  return claimed !== undefined && claimed.toLowerCase() !== sha256Of(text);
}
