import { firefoxSurface, screenshotOf } from './firefox-surface';
import type { Marionette } from './marionette';
import { Panel, type DevTools } from './panel';
import { until } from './until';

const gDevTools = `ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  .require('devtools/client/framework/devtools').gDevTools`;

/** Opens Firefox's toolbox on a tab, which `tab` finds from the browser's own window. */
export async function openFirefoxDevTools(marionette: Marionette, tab: string): Promise<DevTools> {
  const toolbox = `${gDevTools}.getToolboxForTab(${tab})`;
  const show = `gBrowser.selectedTab = ${tab}`;
  await marionette.run(
    `${show}; await ${gDevTools}.showToolboxForTab(${tab}, { toolId: 'webconsole' })`,
  );

  const devtools: DevTools = {
    panelListed: () =>
      until('our tab in DevTools', () =>
        marionette.run(`return ${toolbox}.getAdditionalTools()[0]?.id`),
      ),
    async showPanel() {
      const id = await devtools.panelListed();
      await marionette.run(`${show}; await ${toolbox}.selectTool(args[0])`, id);
      const element = `${toolbox}.doc.getElementById('toolbox-panel-iframe-${id}').contentDocument.querySelector('browser')`;
      const surface = firefoxSurface(marionette, element, show);
      await until('the panel', () => surface.evaluate(`!!document.querySelector('#panel *')`));
      return new Panel({ ...surface, screenshot: devtools.screenshot }, devtools);
    },
    shown: () =>
      marionette.run(`const toolbox = ${toolbox};
        const panel = toolbox.getPanel('jsdebugger');
        const file = panel?._selectors.getSelectedSource(panel._getState())?.url ?? null;
        return { tool: toolbox.currentToolId, file };`),
    setTheme: (theme) =>
      marionette.run(`Services.prefs.setCharPref('devtools.theme', args[0])`, theme),
    async resize({ width, height, dock = 'bottom' }) {
      await marionette.run(
        `if (${toolbox}.hostType !== args[0]) await ${toolbox}.switchHost(args[0])`,
        dock,
      );
      const room =
        dock === 'bottom'
          ? { width, height: height + 300 }
          : { width: width + 500, height: height + 85 };
      await marionette.send('WebDriver:SetWindowRect', room);
      await marionette.run(
        `Object.assign(${toolbox}.win.browsingContext.embedderElement.style, args[0])`,
        dock === 'bottom' ? { height: `${height}px` } : { width: `${width}px` },
      );
    },
    screenshot: (path) => screenshotOf(marionette, `${toolbox}.win`, path),
    close: () => marionette.run(`await ${toolbox}?.destroy()`),
  };
  return devtools;
}
