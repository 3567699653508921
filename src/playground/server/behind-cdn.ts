import type { CdnEntry } from '../shared/server-state';
import type { Handler } from './handler';
import type { HashStore } from './hash-store';

interface Copy extends CdnEntry {
  headers: Headers;
  time: number;
}

const COPIES = 50;

/**
 * A small stand-in for a CDN: it keeps answers to GET by their URL. One that is `careless` keeps
 * every 200, whatever its `cache-control` says, as a "cache everything" rule does.
 */
export function behindCdn(origin: Handler, store: HashStore, { careless = false } = {}): Handler {
  const copies = new Map<string, Copy>();
  store.cdn = copies;

  return async (request) => {
    if (request.method !== 'GET') return origin(request);
    const { url } = request;
    const copy = copies.get(url);
    if (copy) {
      store.note('cdn-hit', copy.hash);
      const age = Math.floor((Date.now() - copy.time) / 1000);
      return answer(copy, 200, { 'x-cache': 'HIT', age: String(age) });
    }
    const response = await origin(request);
    const { headers, status } = response;
    const hash =
      /[0-9a-f]{64}/.exec(new URL(url).searchParams.get('extensions') ?? '')?.[0] ?? null;
    const fresh = { url, hash, headers, body: await response.text(), time: Date.now() };
    const allowed = careless || headers.get('cache-control')?.includes('public');
    if (status === 200 && allowed && copies.size < COPIES) {
      copies.set(url, fresh);
      store.note('cdn-stored', hash);
    }
    return answer(fresh, status, { 'x-cache': 'MISS' });
  };
}

function answer({ body, headers }: Copy, status: number, own: Record<string, string>): Response {
  return new Response(body, { status, headers: { ...Object.fromEntries(headers), ...own } });
}
