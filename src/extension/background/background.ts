import browser, { type Runtime } from 'webextension-polyfill';
import { PANEL_PORT, RELAY_PORT, type SiteRequest } from '../messages';
import { answerSiteRequest } from './answer-site-request';
import { registerSites } from './register-sites';
import { Switchboard } from './switchboard';

const switchboard = new Switchboard();

browser.runtime.onConnect.addListener((port) => {
  if (port.name === RELAY_PORT) {
    switchboard.addRelay(port);
  } else if (port.name.startsWith(PANEL_PORT) && isOwnPage(port.sender)) {
    switchboard.addPanel(port, Number(port.name.slice(PANEL_PORT.length)));
  } else {
    port.disconnect();
  }
});
browser.runtime.onMessage.addListener((request: unknown, sender: Runtime.MessageSender) =>
  isOwnPage(sender) ? answerSiteRequest(request as SiteRequest) : undefined,
);
browser.runtime.onInstalled.addListener(registerSites);
browser.runtime.onStartup.addListener(registerSites);
browser.permissions.onAdded.addListener(sitesChanged);
browser.permissions.onRemoved.addListener(sitesChanged);

async function sitesChanged(): Promise<void> {
  await registerSites();
  switchboard.sitesChanged();
}

/** A content script's address is its page's, so it can neither pose as a panel nor change a site. */
function isOwnPage(sender: Runtime.MessageSender | undefined): boolean {
  return sender?.url?.startsWith(browser.runtime.getURL('')) ?? false;
}
