import type { Panel } from './panel';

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

export interface Evaluator {
  /** Runs a function, or an expression given as text. Arguments and results are JSON. */
  evaluate<Result = any>(
    script: string | ((...args: any[]) => Result),
    ...args: unknown[]
  ): Promise<Awaited<Result>>;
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

export interface DevTools {
  showPanel(): Promise<Panel>;
  /** The id of the tool in front, and the file that the debugger shows. */
  shown(): Promise<{ tool: string; file: string | null }>;
  setTheme(theme: 'light' | 'dark'): Promise<void>;
  /** `dock` moves Firefox's toolbox; Chromium's is a window of its own, which takes the size. */
  resize(size: { width: number; height: number; dock?: 'bottom' | 'right' }): Promise<void>;
  /** A PNG of all of DevTools. */
  screenshot(path: string): Promise<void>;
  close(): Promise<void>;
}

/** An extension page that takes real input. */
export interface Surface extends Evaluator {
  clickAt(x: number, y: number): Promise<void>;
  /** A key in Playwright's spelling: `a`, `ArrowDown`, `Control+v`. */
  press(key: string): Promise<void>;
  screenshot(path: string): Promise<void>;
}

export function expressionOf(script: string | ((...args: any[]) => unknown), args: unknown[]) {
  if (typeof script === 'string') return script;
  // tsx wraps named functions in a helper that the page does not have.
  return `((__name) => (${script})(...${JSON.stringify(args)}))((target) => target)`;
}
