import browser, { type Runtime } from 'webextension-polyfill';
import {
  PANEL_OPEN_KEY,
  type FromPanel,
  type FromRelay,
  type ToPanel,
  type ToRelay,
} from '../messages';
import { siteOf } from '../sites';
import { callRelays } from './call-relays';
import { isEnabled } from './is-enabled';

/** After a restart, relays may be back before their panel is. */
const PANELS_RETURN_MS = 3_000;

/** Both browsers give `origin`, which the polyfill's types lack. */
type Sender = Runtime.MessageSender & { origin?: string };

interface Panel {
  port: Runtime.Port;
  tabId: number;
  relays: Map<number, Runtime.Port>;
}

/** Pairs each relay with the panel of its own tab. It forwards batches and never reads them. */
export class Switchboard {
  private panels: Panel[] = [];
  private lastRelay = 0;
  /** Relays that wait for a panel to return; null once that time is over. */
  private waiting: (() => void)[] | null = [];

  constructor() {
    setTimeout(() => {
      const { waiting } = this;
      this.waiting = null;
      waiting?.forEach((retry) => retry());
      this.announcePanels();
    }, PANELS_RETURN_MS);
  }

  addPanel(port: Runtime.Port, tabId: number): void {
    const panel: Panel = { port, tabId, relays: new Map() };
    this.panels.push(panel);
    port.onMessage.addListener((received) => {
      const request = received as FromPanel;
      if (request.type === 'forward') post(panel.relays.get(request.relay), request.message);
    });
    port.onDisconnect.addListener(() => {
      this.panels = this.panels.filter((other) => other !== panel);
      for (const relay of panel.relays.values()) post(relay, { type: 'dismiss' });
      this.announcePanels();
    });
    this.waiting?.splice(0).forEach((retry) => retry());
    this.announcePanels();
  }

  addRelay(port: Runtime.Port): void {
    const relay = ++this.lastRelay;
    const paired = this.pair(port, relay);
    // Waiting on one promise keeps the order of what arrives while the pairing is under way.
    port.onMessage.addListener(async (message) => {
      const panel = await paired;
      if (!post(panel?.port, { ...(message as FromRelay), relay })) {
        post(panel?.port, { type: 'refused', count: 1, relay });
      }
    });
    port.onDisconnect.addListener(async () => {
      // Chromium reports a page that enters the back/forward cache as an error.
      void browser.runtime.lastError;
      const panel = await paired;
      panel?.relays.delete(relay);
      post(panel?.port, { type: 'closed', relay });
    });
  }

  /** A page keeps its scripts until it is reloaded, but a disabled site is no longer read. */
  sitesChanged(): void {
    for (const panel of this.panels) {
      panel.relays.forEach(async (port, relay) => {
        if (await isAllowed(port)) return;
        post(port, { type: 'dismiss' });
        post(panel.port, { type: 'closed', relay });
      });
      post(panel.port, { type: 'sites-changed' });
      void callRelays(panel.tabId, 'connect');
    }
  }

  private async pair(port: Runtime.Port, relay: number): Promise<Panel | undefined> {
    const { tab, frameId, origin }: Sender = port.sender ?? {};
    const panel = (await isAllowed(port)) ? await this.panelOf(tab?.id) : undefined;
    if (!panel) return void post(port, { type: 'dismiss' });
    panel.relays.set(relay, port);
    const frame = {
      top: frameId === 0,
      origin: origin && origin !== 'null' ? origin : `opaque:${frameId}`,
    };
    post(panel.port, { type: 'opened', relay, frame });
    return panel;
  }

  private async panelOf(tabId: number | undefined): Promise<Panel | undefined> {
    for (;;) {
      const panel = this.panels.findLast((candidate) => candidate.tabId === tabId);
      if (panel || !this.waiting) return panel;
      await new Promise<void>((retry) => this.waiting?.push(retry));
    }
  }

  /** The flag tells the frames that load from now on; the call tells those that are there. */
  private announcePanels(): void {
    if (this.panels.length === 0) return void browser.storage.local.remove(PANEL_OPEN_KEY);
    void browser.storage.local.set({ [PANEL_OPEN_KEY]: true }).finally(() => {
      for (const { tabId } of this.panels) void callRelays(tabId, 'connect');
    });
  }
}

async function isAllowed(port: Runtime.Port): Promise<boolean> {
  const { origin, url }: Sender = port.sender ?? {};
  const site = siteOf(origin) ?? siteOf(url);
  return site === null || isEnabled(site);
}

/** False if the port has closed or the message is too large for it. */
function post(port: Runtime.Port | undefined, message: ToPanel | ToRelay): boolean {
  try {
    port?.postMessage(message);
    return true;
  } catch {
    return false;
  }
}
