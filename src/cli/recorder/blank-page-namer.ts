import type { Frame } from 'playwright';
import type { Batch, EventOf } from '../../model/events';

/**
 * A frame starts as `about:blank`, and its first page of the same origin takes that window over,
 * hook and all. So a blank page is held back until it does something, and gets the address it has
 * by then.
 */
export function blankPageNamer(): (batch: Batch, frame: Frame) => Batch | null {
  const blank = new WeakMap<Frame, { source: string; page: EventOf<'page'> }>();
  return ({ source, events }, frame) => {
    const [first] = events;
    if (first?.type === 'page' && first.url === 'about:blank') {
      blank.set(frame, { source, page: first });
    }
    const held = blank.get(frame);
    if (held?.source !== source) return { source, events };
    const own = events.filter(({ type }) => type !== 'page' && type !== 'page-hide');
    if (own.length === 0) return null;
    blank.delete(frame);
    return { source, events: [{ ...held.page, url: frame.url() || held.page.url }, ...own] };
  };
}
