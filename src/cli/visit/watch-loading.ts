import type { Page, Request } from 'playwright';

/** What an app needs before it can start an operation. */
const startupResources = ['document', 'script', 'stylesheet'];

/**
 * Returns a function that tells when the page was last busy loading its app: now, if it still is.
 * The `load` event alone will not do, since one stalled image holds it back for good.
 */
export function watchLoading(page: Page): () => number {
  const awaited = new Set<Request>();
  let loaded = false;
  let lastBusy = Date.now();

  function settle(request: Request): void {
    if (awaited.delete(request)) lastBusy = Date.now();
  }

  page.on('request', (request) => {
    if (request.isNavigationRequest() && request.frame() === page.mainFrame()) {
      loaded = false;
      awaited.clear();
    }
    if (!loaded && startupResources.includes(request.resourceType())) awaited.add(request);
  });
  page.on('requestfinished', settle);
  page.on('requestfailed', settle);
  page.on('domcontentloaded', () => (lastBusy = Date.now()));
  page.on('load', () => {
    loaded = true;
    lastBusy = Date.now();
  });
  page.on('close', () => awaited.clear());
  return () => (awaited.size > 0 ? Date.now() : lastBusy);
}
