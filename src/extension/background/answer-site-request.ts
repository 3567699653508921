import browser from 'webextension-polyfill';
import type { SiteRequest, SiteState } from '../messages';
import { siteOf } from '../sites';
import { callRelays } from './call-relays';
import { isEnabled } from './is-enabled';
import { registerSites } from './register-sites';

/** Does for a panel what it cannot do itself in Firefox, where it has no `permissions` or `tabs`. */
export async function answerSiteRequest({ action, url, tabId }: SiteRequest): Promise<SiteState> {
  const site = siteOf(url);
  if (site && action === 'disable') {
    await browser.permissions.remove({ origins: [site.pattern] });
    if (await isEnabled(site)) {
      throw new Error(
        'Querytrail is allowed on all sites. Change that in the browser’s extension settings.',
      );
    }
  }
  await registerSites();
  return {
    enabled: site !== null && (await isEnabled(site)),
    relay: await callRelays(tabId, 'probe', 0),
  };
}
