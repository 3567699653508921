import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expressionOf, type Evaluator, type Surface } from './surface';
import type { Marionette } from './marionette';

/** WebDriver's codes for the keys that have no character. */
const keyCodes: Record<string, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  Space: ' ',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

/** `element` is code that finds a `<browser>` from the browser's own window. */
export function evaluatorOf(marionette: Marionette, element: string): Evaluator['evaluate'] {
  return async (script, ...args) => {
    const source = `return Promise.resolve(${expressionOf(script, args)}).then((value) => JSON.stringify([value]))`;
    const answer = await marionette.run(
      `const { currentWindowGlobal } = (${element}).browsingContext;
      return currentWindowGlobal.getActor('MarionetteCommands').executeScript(args[0], [], {});`,
      source,
    );
    return JSON.parse(answer)[0];
  };
}

export function firefoxSurface(marionette: Marionette, element: string, show = ''): Surface {
  const perform = (source: object) =>
    marionette.send('WebDriver:PerformActions', { actions: [source] });
  return {
    evaluate: evaluatorOf(marionette, element),
    async clickAt(x, y) {
      const [left, top] = await marionette.run(`${show};
        const { screenX, screenY } = ${element};
        return [screenX - window.mozInnerScreenX, screenY - window.mozInnerScreenY];`);
      await perform({
        type: 'pointer',
        id: 'mouse',
        actions: [
          { type: 'pointerMove', x: Math.round(left + x), y: Math.round(top + y) },
          { type: 'pointerDown', button: 0 },
          { type: 'pointerUp', button: 0 },
        ],
      });
    },
    async press(chord) {
      const keys = chord.split(/\+(?=.)/).map((key) => keyCodes[key] ?? key);
      const down = keys.map((value) => ({ type: 'keyDown', value }));
      const up = keys.toReversed().map((value) => ({ type: 'keyUp', value }));
      await perform({ type: 'key', id: 'keyboard', actions: [...down, ...up] });
    },
    screenshot: (path) => screenshotOf(marionette, element, path),
  };
}

export async function screenshotOf(marionette: Marionette, element: string, path: string) {
  const address = await marionette.run(`
    const shown = ${element};
    const area = new DOMRect(0, 0, shown.innerWidth ?? shown.clientWidth, shown.innerHeight ?? shown.clientHeight);
    const image = await shown.browsingContext.currentWindowGlobal.drawSnapshot(area, 1, 'white');
    const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
    Object.assign(canvas, { width: image.width, height: image.height }).getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL();`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, Buffer.from(address.split(',')[1], 'base64'));
}
