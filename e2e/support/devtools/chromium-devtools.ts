import type { Frame, Page } from 'playwright';
import { Panel, type DevTools } from './panel';
import { expressionOf, type Surface } from './surface';
import { until } from './until';

/** Drives Chromium's DevTools through the modules of its own front end. */
export async function chromiumDevTools(frontend: Page): Promise<DevTools> {
  const run = (body: string) =>
    frontend.evaluate<any>(`(async () => {
      const UI = await import('./ui/legacy/legacy.js');
      const view = UI.InspectorView.InspectorView.maybeGetInspectorViewInstance();
      ${body}
    })()`);
  await until('DevTools to load', () => run('return view.tabbedPane.selectedTabId'));
  // The page answers in order, so by then DevTools also records its network.
  await until('DevTools to attach', () =>
    run(`const SDK = await import('./core/sdk/sdk.js');
      const target = SDK.TargetManager.TargetManager.instance().primaryPageTarget();
      return target.model(SDK.ResourceTreeModel.ResourceTreeModel).cachedResourcesLoaded();`),
  );
  await run(`UI.DockController.DockController.instance().setDockSide('undocked')`);

  const devtools: DevTools = {
    panelListed: () =>
      until('our tab in DevTools', () =>
        run(`return view.tabbedPane.tabIds().find((id) => id.startsWith('chrome-extension'))`),
      ),
    async showPanel() {
      const id = await devtools.panelListed();
      await run(`await view.showPanel(${JSON.stringify(id)})`);
      const frame = await until('the panel', () =>
        frontend.frames().find((frame) => frame.url().endsWith('/panel.html')),
      );
      await frame.waitForSelector('#panel *', { state: 'attached' });
      return new Panel(surfaceOf(frame), devtools);
    },
    shown: () =>
      run(`
        const { SourcesPanel } = await import('./panels/sources/sources.js');
        const tool = view.tabbedPane.selectedTabId;
        const panel = UI.Context.Context.instance().flavor(SourcesPanel.SourcesPanel);
        return { tool, file: panel?.sourcesView().currentUISourceCode()?.url() ?? null };`),
    async setTheme(theme) {
      await frontend.emulateMedia({ colorScheme: theme });
      const isDark = `return document.documentElement.matches('.theme-with-dark-background')`;
      await until('the theme', async () => (await run(isDark)) === (theme === 'dark'));
    },
    resize: ({ width, height }) => frontend.setViewportSize({ width, height }),
    screenshot: async (path) => void (await frontend.screenshot({ path })),
    close: () => frontend.close(),
  };
  return devtools;
}

export function surfaceOf(frame: Frame): Surface {
  const page = frame.page();
  return {
    evaluate: (script, ...args) => frame.evaluate<any>(expressionOf(script, args)),
    async clickAt(x, y) {
      const box = frame.parentFrame() && (await (await frame.frameElement()).boundingBox());
      await page.mouse.click((box?.x ?? 0) + x, (box?.y ?? 0) + y).catch((error) => {
        // A click may close the popup.
        if (!page.isClosed()) throw error;
      });
    },
    press: (key) => page.keyboard.press(key),
    screenshot: async (path) => void (await page.screenshot({ path })),
  };
}
