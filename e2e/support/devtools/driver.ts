import type { DevTools, Panel } from './panel';
import type { Evaluator } from './surface';

export type BrowserName = 'chromium' | 'firefox';

export interface LaunchOptions {
  /** The unpacked extension, if not the built one; null for a browser without it. */
  extension?: string | null;
}

/** These resolve to 127.0.0.1, and no other name resolves at all. Plain HTTP on them is insecure. */
export const madeUpHosts = ['staging.test', 'other.test'];

/** A real browser with the extension installed. */
export interface DevToolsBrowser {
  name: BrowserName;
  /** Where downloads are saved. */
  downloads: string;
  openTab(url: string): Promise<Tab>;
  /** Answers yes to the browser's question whether the extension may have this site. */
  acceptPermission(pattern: string, ask: () => Promise<void>): Promise<void>;
  /** Stops the service worker or event page, as the browser does when it is idle. */
  stopBackground(): Promise<void>;
  /** Loads the extension anew, as an update does. */
  reloadExtension(): Promise<void>;
  close(): Promise<void>;
}

export interface Tab extends Evaluator {
  /** Each of these three waits until the page has loaded. */
  goto(url: string): Promise<void>;
  reload(): Promise<void>;
  back(): Promise<void>;
  /** Opens DevTools, which shows another panel first. */
  openDevTools(): Promise<DevTools>;
  /** Opens DevTools and shows our panel. */
  openPanel(): Promise<Panel>;
  /** Opens the toolbar popup on this tab. */
  openPopup(): Promise<Panel>;
  close(): Promise<void>;
}
