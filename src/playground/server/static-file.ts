import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

const dist = new URL('../../../dist/', import.meta.url);

/** All that is served: the pattern of a path, and the file in `dist` that answers it. */
const files: [RegExp, string][] = [
  [/^\/(lessons\/[\w-]+\/?)?$/, 'playground/index.html'],
  [/^\/(assets\/\w[\w.-]*)$/, 'playground/$1'],
  [/^\/(hook\/hook\.js|viewer\/viewer\.html)$/, '$1'],
];

const contentTypes: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

export async function staticFile(path: string): Promise<Response> {
  const match = files.find(([pattern]) => pattern.test(path));
  if (!match) return new Response('Not found.', { status: 404 });
  const file = path.replace(...match);
  const content = await readFile(new URL(file, dist), 'utf8').catch(() => null);
  if (content === null) {
    return new Response(`dist/${file} is missing. Run "npm run build".`, { status: 404 });
  }
  const type = contentTypes[extname(file)] ?? 'text/plain';
  return new Response(content, {
    headers: { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache' },
  });
}
