import { render } from 'preact';
import browser from 'webextension-polyfill';
import { isFirefox } from '../is-firefox';
import type { SiteState } from '../messages';
import { askAboutSite, siteOf } from '../sites';
import { SiteSwitch } from './site-switch';

const main = document.querySelector('main') as HTMLElement;
// `activeTab` reveals this one address, because the user opened the popup on it.
const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
const target = { url: tab?.url ?? '', tabId: tab?.id ?? -1 };
const site = siteOf(target.url);

const actions = {
  async enable(): Promise<void> {
    if (!site) return;
    const granted = browser.permissions.request({ origins: [site.pattern] });
    // Firefox shows its question underneath the popup.
    if (isFirefox) window.close();
    await granted;
  },
  async disable(): Promise<void> {
    await askAboutSite({ action: 'disable', ...target });
  },
  async reload(): Promise<void> {
    await browser.tabs.reload(target.tabId);
    window.close();
  },
};

async function act(action: keyof typeof actions): Promise<void> {
  try {
    await actions[action]();
    await show();
  } catch (error) {
    await show((error as Error).message);
  }
}

async function show(problem?: string): Promise<void> {
  const state: SiteState = await askAboutSite({ action: 'describe', ...target });
  render(<SiteSwitch site={site} state={state} problem={problem} act={act} />, main);
}

await show();
