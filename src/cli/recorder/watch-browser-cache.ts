import type { BrowserContext, Frame, Page, Request } from 'playwright';

export interface BrowserCache {
  ready(): Promise<void>;
  /** Whether the browser's cache answered a finished GET; undefined where that was not seen. */
  answered(request: Request): boolean | undefined;
}

/** Playwright does not say what came from the cache, so this asks Chromium itself. */
export function watchBrowserCache(context: BrowserContext): BrowserCache {
  const verdicts = new Map<string, boolean>();
  let attaching: Promise<unknown> = Promise.resolve();

  async function attach(target: Page | Frame): Promise<void> {
    const session = await context.newCDPSession(target);
    session.on('Network.responseReceived', ({ type, response }) => {
      if (response.fromServiceWorker || !['Fetch', 'XHR', 'EventSource'].includes(type)) return;
      const key = keyOf(response.url, response.timing?.receiveHeadersEnd ?? -1);
      verdicts.set(key, Boolean(response.fromDiskCache || response.fromPrefetchCache));
    });
    await session.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
  }

  // Refused in other browsers, and for an iframe that shares its parent's process and session.
  function tryToAttach(target: Page | Frame): void {
    attaching = Promise.allSettled([attaching, attach(target)]).then(() => undefined);
  }

  function watchPage(page: Page): void {
    tryToAttach(page);
    page.on('framenavigated', (frame) => frame.parentFrame() && tryToAttach(frame));
  }

  context.pages().forEach(watchPage);
  context.on('page', watchPage);
  return {
    ready: async () => void (await attaching),
    answered(request) {
      const key = keyOf(request.url(), request.timing().responseStart);
      const verdict = verdicts.get(key);
      verdicts.delete(key);
      return verdict;
    },
  };
}

/** Playwright hides the request's id; the time to its headers tells repeats of one URL apart. */
function keyOf(url: string, headersTime: number): string {
  return `${headersTime} ${url}`;
}
