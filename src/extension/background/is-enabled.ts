import browser from 'webextension-polyfill';
import type { Site } from '../sites';

export function isEnabled(site: Site): Promise<boolean> {
  return browser.permissions.contains({ origins: [site.pattern] });
}
