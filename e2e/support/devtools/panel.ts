import type { Surface } from './surface';
import { until } from './until';

const CONTROLS = 'button, a, label, summary, [role=tab], [role^=menuitem], [role=option]';

/** The DevTools window around the panel. */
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

/** Our panel, or the popup, driven in the same way in both browsers. */
export class Panel {
  readonly evaluate: Surface['evaluate'];
  readonly press: Surface['press'];
  readonly screenshot: Surface['screenshot'];

  constructor(
    private readonly surface: Surface,
    /** Absent for the popup. */
    readonly devtools: DevTools = undefined as never,
  ) {
    this.evaluate = surface.evaluate;
    this.press = surface.press;
    this.screenshot = surface.screenshot;
  }

  /** The text of each element that matches. */
  texts(selector: string): Promise<string[]> {
    return this.evaluate(
      (selector) =>
        [...document.querySelectorAll<HTMLElement>(selector)].map((node) => node.innerText.trim()),
      selector,
    );
  }

  async text(selector = 'body') {
    return (await this.texts(selector)).join('\n');
  }

  /** The rows that the list has drawn, each as the text of its columns, without the name's badges. */
  rows(): Promise<Record<string, string>[]> {
    return this.evaluate(() =>
      [...document.querySelectorAll('[data-testid=operation-row]')].map((row) =>
        Object.fromEntries(
          [...row.querySelectorAll<HTMLElement>('[data-column]')].map((cell) => [
            cell.dataset.column,
            (cell.querySelector('.name') ?? cell).textContent!.trim(),
          ]),
        ),
      ),
    );
  }

  /** Clicks the button, tab, label or menu item whose name starts with `name`. */
  choose(name: string) {
    return this.click(CONTROLS, { name });
  }

  /** Waits for a visible element, then clicks it with the real mouse. */
  async click(selector: string, { name = '', index = 0 } = {}) {
    const { x, y } = await until(`${selector} ${name}`, () =>
      this.evaluate(centreOf, selector, name, index),
    );
    await this.surface.clickAt(x, y);
  }

  async type(text: string) {
    for (const character of text) await this.press(character);
  }
}

function centreOf(selector: string, name: string, index: number) {
  const element = [...document.querySelectorAll<HTMLElement>(selector)].filter(
    (node) =>
      node.checkVisibility() &&
      !node.matches(':disabled') &&
      [node.ariaLabel, node.innerText, node.title].some((text) => text?.trim().startsWith(name)),
  )[index];
  if (!element) return null;
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  const point = { x: left + width / 2, y: top + height / 2 };
  return element.contains(document.elementFromPoint(point.x, point.y)) ? point : null;
}
