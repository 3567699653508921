import type { HeaderMap } from '../../model/primitives';
import { CommandError } from '../support/command-error';

const HEADER = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:([\t\x20-\x7e\x80-\xff]*)$/;

/** The browser sets these itself, and refuses a request that has them changed. */
const RESERVED =
  /^(?:host|content-length|connection|keep-alive|te|trailer|transfer-encoding|upgrade|set-cookie|proxy-.*)$/;

/** An error never repeats the text, which is likely to hold a credential. */
export function parseHeaders(flag: string, texts: readonly string[] = []): HeaderMap {
  const headers = new Map<string, string>();
  for (const text of texts) {
    const [, rawName, rawValue] = HEADER.exec(text.trimEnd()) ?? [];
    if (rawName === undefined || rawValue === undefined) {
      throw new CommandError(`${flag} takes "Name: value", on one line and in Latin-1 characters.`);
    }
    const name = rawName.toLowerCase();
    if (RESERVED.test(name)) throw new CommandError(`${flag} cannot set the ${name} header.`);
    const values = [headers.get(name), rawValue.trim()].filter((value) => value !== undefined);
    headers.set(name, values.join(name === 'cookie' ? '; ' : ', '));
  }
  return Object.fromEntries(headers);
}
