import type { Surface } from './surface';
import { until } from './until';

/**
 * Clicks with the real mouse once the element shows. The panel may redraw between the aim and the
 * press, so a click that meets anything else is swallowed, and made again.
 */
export async function click(surface: Surface, selector: string, name: string, index: number) {
  const what = `${selector} ${name}`;
  for (;;) {
    const { x, y } = await until(what, () => surface.evaluate(aimAt, selector, name, index));
    await surface.clickAt(x, y);
    // A click may close its page.
    const readResult = () => surface.evaluate('window.clickResult').catch(() => 'landed');
    if ((await until(`the click on ${what}`, readResult)) === 'landed') return;
  }
}

function aimAt(selector: string, name: string, index: number) {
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
  if (!element.contains(document.elementFromPoint(point.x, point.y))) return null;

  const types = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'];
  let missed = false;
  const judge = (event: Event) => {
    missed ||= !element.contains(event.target as Node);
    if (missed) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    // No `click` follows if the pressed element has gone, so the release ends the watch.
    if (event.type !== 'pointerup') return;
    setTimeout(() => {
      for (const type of types) removeEventListener(type, judge, true);
      (window as any).clickResult = missed ? 'missed' : 'landed';
    });
  };
  for (const type of types) addEventListener(type, judge, true);
  (window as any).clickResult = null;
  return point;
}
