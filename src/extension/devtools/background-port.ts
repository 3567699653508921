import browser, { type Runtime } from 'webextension-polyfill';
import { PANEL_PORT, type FromPanel, type ToPanel } from '../messages';

/** Both browsers stop a background that has heard nothing for 30 seconds. */
const KEEP_ALIVE_MS = 20_000;
const RECONNECT_MS = 500;

export interface PortListener {
  message(message: ToPanel): void;
  /** The background stopped, and every relay's port went with it. */
  interrupted(): void;
  /** The extension was updated or removed: this page can never reach it again. */
  orphaned(): void;
}

/** The panel's port to the background, opened again whenever the background stops. */
export class BackgroundPort {
  private port: Runtime.Port | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly keepAlive = setInterval(() => this.post({ type: 'keep-alive' }), KEEP_ALIVE_MS);

  constructor(private readonly listener: PortListener) {
    this.open();
  }

  post(message: FromPanel): void {
    try {
      this.port?.postMessage(message);
    } catch {
      this.reopen(0);
    }
  }

  close(): void {
    clearInterval(this.keepAlive);
    clearTimeout(this.retry);
    this.port?.disconnect();
    this.port = undefined;
  }

  private open(): void {
    try {
      const name = PANEL_PORT + browser.devtools.inspectedWindow.tabId;
      this.port = browser.runtime.connect({ name });
    } catch {
      this.close();
      return this.listener.orphaned();
    }
    const opened = Date.now();
    this.port.onMessage.addListener((message) => this.listener.message(message as ToPanel));
    this.port.onDisconnect.addListener(() => {
      void browser.runtime.lastError;
      this.reopen(Date.now() - opened < RECONNECT_MS ? RECONNECT_MS : 0);
    });
  }

  private reopen(delay: number): void {
    this.port = undefined;
    this.listener.interrupted();
    clearTimeout(this.retry);
    // A hidden panel's timers are slowed, so the first try does without one.
    if (delay) this.retry = setTimeout(() => this.open(), delay);
    else this.open();
  }
}
