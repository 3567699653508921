import { CommandError } from './command-error';

/** `localhost:3000` is taken for what its writer means. */
const BARE_LOOPBACK = /^(?:localhost|127\.0\.0\.1|\[::1\]):\d+(?:[/?#]|$)/i;

export function looksLikeUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(text) || BARE_LOOPBACK.test(text);
}

export function webUrl(text: string, role: string): URL {
  const url = URL.parse(BARE_LOOPBACK.test(text) ? `http://${text}` : text);
  if (url && /^https?:$/.test(url.protocol)) return url;
  // The text is not repeated, since it may hold a password.
  throw new CommandError(`${role} must be a valid URL that starts with http:// or https://.`);
}
