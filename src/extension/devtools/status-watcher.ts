import browser from 'webextension-polyfill';
import type { SourceStatus } from '../../panel/source';
import { askAboutSite, siteOf } from '../sites';
import { evaluate } from './evaluate';

const RETRY_MS = 300;

/** DevTools cannot evaluate in the middle of a navigation either, so one failure proves nothing. */
const TRIES_BEFORE_RESTRICTED = 3;

/** Works out why the inspected page is or is not being recorded. */
export class StatusWatcher {
  /** The inspected page's address, as last read. */
  url = '';
  /** The page is known to be one that we may not record. */
  isShutOut = false;
  private turn = 0;
  private stopped = false;

  constructor(private readonly report: (status: SourceStatus) => void) {}

  async refresh(tries = 1): Promise<void> {
    const turn = ++this.turn;
    const isLatest = (): boolean => turn === this.turn && !this.stopped;
    const status = await this.read(tries).catch(() => undefined);
    if (!isLatest()) return;
    if (!status) return void setTimeout(() => isLatest() && this.refresh(tries + 1), RETRY_MS);
    this.isShutOut = status.kind === 'site-disabled' || status.kind === 'restricted';
    this.report(status);
  }

  stop(): void {
    this.stopped = true;
  }

  /** Undefined while it is too early to tell. */
  private async read(tries: number): Promise<SourceStatus | undefined> {
    // Read before the relay is looked for: a page that has loaded will not get one later.
    const page = await evaluate('document.readyState + " " + location.href');
    const [readyState, url = ''] = typeof page === 'string' ? page.split(' ') : [];
    this.url = url;
    const { tabId } = browser.devtools.inspectedWindow;
    const { enabled, relay } = await askAboutSite({ action: 'describe', url, tabId });
    const site = siteOf(url);
    if (!site) {
      // A blank or blob page that an enabled site opened has the hook too.
      if (url && relay === 'ready') return { kind: 'live', origin: url, optional: false };
      return url || tries >= TRIES_BEFORE_RESTRICTED ? { kind: 'restricted' } : undefined;
    }
    const { origin } = site;
    if (!enabled) return { kind: 'site-disabled', origin };
    if (relay === 'ready') return { kind: 'live', origin, optional: !site.loopback };
    return readyState === 'loading' ? undefined : { kind: 'needs-reload', origin };
  }
}
