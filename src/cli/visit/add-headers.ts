import type { Browser } from 'playwright';
import type { HeaderMap } from '../../model/primitives';

/**
 * Adds headers to every request for one of the origins, until the returned function is called.
 * Playwright's routing would switch the HTTP cache off and carry the headers along a redirect to
 * any host. Chromium's own interception does neither: each hop of a redirect is judged by itself.
 */
export async function addHeaders(
  browser: Browser,
  headers: HeaderMap,
  origins: readonly string[],
): Promise<() => Promise<void>> {
  const session = await browser.newBrowserCDPSession();
  session.on('Fetch.requestPaused', ({ requestId, request }) => {
    const own = Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]);
    const merged: HeaderMap = { ...Object.fromEntries(own), ...headers };
    const entries = Object.entries(merged).map(([name, value]) => ({ name, value }));
    const allowed = origins.includes(new URL(request.url).origin);
    session
      .send('Fetch.continueRequest', { requestId, ...(allowed && { headers: entries }) })
      .catch(() => undefined); // The page gave the request up meanwhile.
  });
  // The wildcard before the host lets in an address that holds a user name.
  const patterns = origins.map((origin) => ({ urlPattern: `${origin.replace('//', '//*')}/*` }));
  await session.send('Fetch.enable', { patterns });
  return () => session.detach();
}
