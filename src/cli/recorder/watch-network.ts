import { randomUUID } from 'node:crypto';
import type { BrowserContext, Request, Response } from 'playwright';
import type { Batch } from '../../model/events';
import { mayBeGraphQL } from '../../model/graphql-traffic';
import { limits } from '../../model/limits';
import { watchBrowserCache } from './watch-browser-cache';

const scriptedRequests = ['fetch', 'xhr', 'eventsource'];

export interface NetworkWatch {
  ready(): Promise<void>;
  /** Delivers the responses whose bodies are still arriving. */
  finish(): void;
}

/** Adds what a page may not read: response headers across origins, and the browser's cache. */
export function watchNetwork(
  context: BrowserContext,
  deliver: (batch: Batch) => void,
): NetworkWatch {
  const source = `network-${randomUUID()}`;
  const cache = watchBrowserCache(context);
  const arriving = new Map<Request, Response>();
  let seq = 0;

  function report(request: Request): void {
    const response = arriving.get(request);
    if (!response) return;
    arriving.delete(request);
    // The page knows only the request that it made, not where that was redirected to.
    const first = firstRequest(request);
    const time = Date.now();
    const event = {
      type: 'network' as const,
      seq: ++seq,
      time,
      startTime: Math.max(0, first.timing().startTime) || time,
      method: first.method(),
      url: first.url(),
      body: first.postData(),
      status: response.status(),
      headers: response.headers(),
      fromBrowserCache: request.method() === 'GET' ? cache.answered(request) : undefined,
    };
    deliver({ source, events: [event] });
  }

  context.on('response', (response) => {
    const request = response.request();
    const isRedirect = response.status() >= 300 && response.status() < 400;
    if (isRedirect && 'location' in response.headers()) return;
    if (isGraphQL(firstRequest(request))) arriving.set(request, response);
  });
  context.on('requestfinished', report);
  context.on('requestfailed', report);
  return { ready: cache.ready, finish: () => [...arriving.keys()].forEach(report) };
}

function firstRequest(request: Request): Request {
  const earlier = request.redirectedFrom();
  return earlier ? firstRequest(earlier) : request;
}

function isGraphQL(request: Request): boolean {
  if (!scriptedRequests.includes(request.resourceType())) return false;
  // A preflight is the browser's own; an upload holds files, whose content is never kept.
  if (request.method() === 'OPTIONS') return false;
  if (request.headers()['content-type']?.startsWith('multipart/')) return false;
  const body = request.postData();
  return (body?.length ?? 0) <= limits.requestText && mayBeGraphQL(request.url(), body);
}
