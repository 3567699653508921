import { join } from 'node:path';
import manifest from '../../../manifest.json' with { type: 'json' };
import { root } from '../bundle';
import type { DevToolsBrowser, LaunchOptions, Tab } from './driver';
import { openFirefoxDevTools } from './firefox-devtools';
import { startFirefox } from './firefox-process';
import { evaluatorOf, firefoxSurface } from './firefox-surface';
import type { Marionette } from './marionette';
import { navigation } from './navigation';
import { Panel } from './panel';
import { until } from './until';

const installed = `WebExtensionPolicy.getByID('${manifest.browser_specific_settings.gecko.id}').extension`;

export async function launchFirefoxDevTools({
  extension = join(root, 'dist/firefox'),
}: LaunchOptions = {}): Promise<DevToolsBrowser & { marionette: Marionette }> {
  const { marionette, downloads, close } = await startFirefox();
  const install = () => marionette.send('Addon:Install', { path: extension, temporary: true });
  try {
    if (extension) await install();
  } catch (error) {
    await close();
    throw error;
  }
  return {
    name: 'firefox',
    marionette,
    downloads,
    openTab: (url) => openTab(marionette, url),
    async acceptPermission(_pattern, ask) {
      await ask();
      await until('the question', () =>
        marionette.run(`const question = PopupNotifications.panel.querySelector('#addon-webext-permissions-notification');
          if (PopupNotifications.panel.state !== 'open' || !question) return false;
          question.button.click();
          return true;`),
      );
    },
    stopBackground: () =>
      marionette.run(
        `await ${installed}.terminateBackground({ disableResetIdleForTest: true, ignoreDevToolsAttached: true })`,
      ),
    reloadExtension: install,
    close,
  };
}

async function openTab(marionette: Marionette, url: string): Promise<Tab> {
  const id = await marionette.run(
    `gBrowser.selectedTab = gBrowser.addTrustedTab(args[0]);
    return gBrowser.selectedBrowser.browserId;`,
    url,
  );
  const tab = `gBrowser.tabs.find((tab) => tab.linkedBrowser.browserId === ${id})`;
  const evaluate = evaluatorOf(marionette, `${tab}.linkedBrowser`);
  await until(url, () =>
    evaluate(
      (blank) => (blank || location.href !== 'about:blank') && document.readyState === 'complete',
      url === 'about:blank',
    ),
  );
  const openDevTools = () => openFirefoxDevTools(marionette, tab);
  return {
    evaluate,
    ...navigation({ evaluate }),
    openDevTools,
    openPanel: async () => (await openDevTools()).showPanel(),
    async openPopup() {
      await marionette.run(`gBrowser.selectedTab = ${tab};
        const { ExtensionParent } = ChromeUtils.importESModule('resource://gre/modules/ExtensionParent.sys.mjs');
        ExtensionParent.apiManager.global.browserActionFor(${installed}).triggerAction(window);`);
      const element = `document.querySelector('panel[panelopen] .webextension-popup-browser')`;
      const surface = firefoxSurface(marionette, element);
      await until('the popup', () => surface.evaluate(`!!document.querySelector('main *')`));
      return new Panel(surface);
    },
    close: () => marionette.run(`gBrowser.removeTab(${tab})`),
  };
}
