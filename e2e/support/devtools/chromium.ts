import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type BrowserContext, type CDPSession, type Page } from 'playwright';
import { headlessFlags } from '../../../src/cli/browser/browser-flags';
import { findChromium } from '../../../src/cli/browser/find-chromium';
import { root } from '../bundle';
import { chromiumDevTools, surfaceOf } from './chromium-devtools';
import { madeUpHosts, type DevToolsBrowser, type LaunchOptions, type Tab } from './driver';
import { navigation } from './navigation';
import { Panel } from './panel';
import { expressionOf } from './surface';
import { until } from './until';

export interface ChromiumTab extends Tab {
  page: Page;
  session: CDPSession;
}

export interface ChromiumBrowser extends DevToolsBrowser {
  context: BrowserContext;
  openTab(url: string): Promise<ChromiumTab>;
}

export async function launchChromiumDevTools({
  extension = join(root, 'dist/chrome'),
}: LaunchOptions = {}): Promise<ChromiumBrowser> {
  // Makes DevTools itself a Playwright page.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  const profile = mkdtempSync(join(tmpdir(), 'querytrail-chromium-'));
  const downloads = join(profile, 'downloads');
  mkdirSync(downloads);
  const hosts = madeUpHosts.map((host) => `MAP ${host} 127.0.0.1`);
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-back-forward-cache', '--disable-extensions'],
    args: [
      ...headlessFlags,
      '--disable-gpu',
      '--no-proxy-server',
      '--window-size=1280,900',
      `--host-resolver-rules=${hosts}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ...(extension ? [`--load-extension=${extension}`] : []),
    ],
  });
  const browser = await context.browser()!.newBrowserCDPSession();
  await browser.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: downloads });

  async function background() {
    const { targetInfos } = await browser.send('Target.getTargets');
    return targetInfos.find(({ url }) => url.endsWith('/service-worker-loader.js'));
  }
  const id = extension && new URL((await until('the extension', background)).url).host;

  /** Calls the API behind the browser's page of extensions. */
  async function manage(call: string) {
    const page = await context.newPage();
    await page.goto('chrome://extensions');
    await page.evaluate(`chrome.developerPrivate.${call}`);
    await page.close();
  }

  return {
    name: 'chromium',
    context,
    downloads,
    openTab: (url) => openTab(context, browser, url),
    async acceptPermission(pattern, ask) {
      await manage(`addHostPermission('${id}', '${pattern}')`);
      await ask();
    },
    async stopBackground() {
      const { targetId } = await until('the service worker', background);
      await browser.send('Target.closeTarget', { targetId });
    },
    async reloadExtension() {
      await manage('updateProfileConfiguration({ inDeveloperMode: true })');
      await manage(`reload('${id}')`);
      await until('the service worker', background);
    },
    async close() {
      await context.close();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

async function openTab(
  context: BrowserContext,
  browser: CDPSession,
  url: string,
): Promise<ChromiumTab> {
  const page = await context.newPage();
  await page.goto(url);
  // Playwright loses track of a page that comes back from the back/forward cache.
  const session = await context.newCDPSession(page);
  const { targetId } = (await session.send('Target.getTargetInfo')).targetInfo;

  const evaluate: Tab['evaluate'] = async (script, ...args) => {
    const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
      expression: expressionOf(script, args),
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  };

  async function openDevTools() {
    const before = context.pages();
    await browser.send('Target.openDevTools', { targetId });
    const frontend = await until('DevTools', () =>
      context
        .pages()
        .find((other) => !before.includes(other) && other.url().startsWith('devtools:')),
    );
    return chromiumDevTools(frontend);
  }

  return {
    page,
    session,
    evaluate,
    ...navigation({ evaluate }),
    openDevTools,
    openPanel: async () => (await openDevTools()).showPanel(),
    async openPopup() {
      const before = context.pages();
      const { targetInfos } = await browser.send('Target.getTargets', { filter: [{}] });
      const worker = targetInfos.find(({ url }) => url.endsWith('/service-worker-loader.js'))!;
      const address = await evaluate('location.href');
      const tab = targetInfos.find(({ type, url }) => type === 'tab' && url === address)!;
      await page.bringToFront();
      await browser.send('Extensions.triggerAction', {
        id: new URL(worker.url).host,
        targetId: tab.targetId,
      });
      const popup = await until('the popup', () =>
        context
          .pages()
          .find((other) => !before.includes(other) && other.url().endsWith('popup.html')),
      );
      return new Panel(surfaceOf(popup.mainFrame()));
    },
    close: () => page.close(),
  };
}
