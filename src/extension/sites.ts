import browser from 'webextension-polyfill';
import type { SiteRequest, SiteState } from './messages';

export interface Site {
  origin: string;
  /** Covers every port of the host: Firefox has no patterns for one port. */
  pattern: string;
  /** Enabled from installation on. */
  loopback: boolean;
}

/** The browsers keep every extension out of their own stores. */
const STORES = ['chromewebstore.google.com', 'addons.mozilla.org'];

/** The site of an address; null where no extension may enter. */
export function siteOf(url: string | undefined): Site | null {
  if (!url || !URL.canParse(url)) return null;
  const { protocol, hostname, origin } = new URL(url);
  if (!/^https?:$/.test(protocol) || hostname.includes('*') || STORES.includes(hostname))
    return null;
  const loopback = /^(127\.0\.0\.1|\[::1\]|(.+\.)?localhost)$/.test(hostname);
  return { origin, pattern: `${protocol}//${hostname}/*`, loopback };
}

/** Answered once the site's scripts are registered or removed, so the page may be reloaded. */
export async function askAboutSite(request: SiteRequest): Promise<SiteState> {
  return (await browser.runtime.sendMessage(request)) as SiteState;
}
