/** Files that people pick by mistake, by how they begin. */
const beginnings: [pattern: RegExp, description: string][] = [
  [/^PK[^\w\s]/, 'a zip archive (unpack it first; from Charles, export the session as HAR)'],
  [
    /^(?:BZh\d|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar!)/,
    'an archive that is not gzip (unpack it first)',
  ],
  [/^.{257}ustar/s, 'a tar archive (unpack it first)'],
  [/^\xac\xed/, 'a Charles session (export it as HAR)'],
  [/^%PDF/, 'a PDF document'],
  [/^(?:.PNG|\xff\xd8\xff|GIF8)/, 'an image'],
  [/^<(?:!doctype html|html|head|body)/i, 'an HTML page'],
  [/^</, 'XML or HTML'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer (run git lfs pull)'],
  [
    /^(?:(?:query|mutation|subscription|fragment|type|schema)\b|\{\s*\w+\s*[\w{}(])/,
    'a GraphQL document',
  ],
  [/^[^[{][^]*\0/, 'binary data'],
  [/^[^[{]/, 'text that is not JSON'],
];

/** What the file is, unless it begins as a JSON object or list does. */
export function describeForeign(bytes: Uint8Array): string | null {
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  const known = /^[[{]\s*["[{\]}]/.test(start) ? null : beginnings.find(([is]) => is.test(start));
  return known?.[1] ?? null;
}
