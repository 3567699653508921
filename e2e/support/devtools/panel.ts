import { click } from './click';
import type { Surface } from './surface';

const CONTROLS = 'button, a, label, summary, [role=tab], [role^=menuitem], [role=option]';

/** The DevTools window around the panel. */
export interface DevTools {
  /** Waits until our tab is there, and leaves it closed. */
  panelListed(): Promise<string>;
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

  click(selector: string, { name = '', index = 0 } = {}) {
    return click(this.surface, selector, name, index);
  }

  async type(text: string) {
    for (const character of text) await this.press(character);
  }
}
