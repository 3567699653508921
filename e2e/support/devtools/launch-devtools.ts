import { launchChromiumDevTools } from './chromium';
import type { BrowserName, DevToolsBrowser, LaunchOptions } from './driver';
import { launchFirefoxDevTools } from './firefox';

export const browserNames: BrowserName[] = ['chromium', 'firefox'];

/** Starts a headless browser with the built extension and a profile of its own. */
export function launchDevTools(
  name: BrowserName,
  options: LaunchOptions = {},
): Promise<DevToolsBrowser> {
  return { chromium: launchChromiumDevTools, firefox: launchFirefoxDevTools }[name](options);
}
