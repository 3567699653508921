const LONGEST = 120;

/** Host and path. Credentials, which stand before the host or after the path, are left out. */
export function shortUrl(url: string): string {
  const [, host = '', path = ''] = /^(?:[\w+.-]+:\/\/(?:[^/?#]*@)?)?([^/?#]*)([^?#;]*)/.exec(url) ?? [];
  const short = host + (path === '/' ? '' : path);
  return short.length > LONGEST ? `${short.slice(0, LONGEST)}…` : short || 'unknown address';
}
