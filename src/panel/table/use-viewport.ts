import type { RefObject } from 'preact';
import { useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import { Viewport } from './viewport';

interface Options<Row> {
  rows: readonly Row[];
  keyOf(row: Row): string;
  selected: string | undefined;
  follows: boolean;
}

/** Ties a viewport to a scrolling element, and brings each newly selected row into view. */
export function useViewport<Row>(
  element: RefObject<HTMLElement | null>,
  { rows, keyOf, selected, follows }: Options<Row>,
): Viewport {
  const [viewport] = useState(() => new Viewport());
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const revealed = useRef<{ key?: string; height?: number }>({});

  // A hidden element has no size and no position.
  if (element.current?.clientHeight) {
    if (viewport.height === element.current.clientHeight) {
      viewport.scrolledTo(element.current.scrollTop);
    }
    viewport.height = element.current.clientHeight;
  }
  viewport.setRows(rows, keyOf, follows);
  if (revealed.current.key !== selected || revealed.current.height !== viewport.height) {
    revealed.current = { key: selected, height: viewport.height };
    const index = selected === undefined ? -1 : rows.findIndex((row) => keyOf(row) === selected);
    if (index >= 0) viewport.reveal(index);
  }

  useLayoutEffect(() => {
    const { current } = element;
    if (!current?.clientHeight) return;
    if (Math.abs(current.scrollTop - viewport.top) >= 1) current.scrollTop = viewport.top;
    if (current.clientHeight !== viewport.height) redraw(undefined);
  });

  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return;
    const update = (): void => redraw(undefined);
    const observer = new ResizeObserver(update);
    observer.observe(current);
    current.addEventListener('scroll', update, { passive: true });
    return () => observer.disconnect();
  }, [element]);

  return viewport;
}
