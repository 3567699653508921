import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  label: string;
  /** A selector: the first element that matches starts in view. */
  reveals?: string;
  children: ComponentChildren;
}

/** A pane that the keyboard can scroll, also when nothing in it takes the focus. */
export function ScrollRegion({ label, reveals, children }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);

  // Not `scrollIntoView`, which also scrolls the page around an embedded panel.
  useLayoutEffect(() => {
    const region = element.current;
    const target = reveals ? region?.querySelector(reveals)?.getBoundingClientRect() : undefined;
    if (!region || !target) return;
    const { top, bottom, height } = region.getBoundingClientRect();
    if (target.bottom > bottom) region.scrollTop += target.top - top - height / 3;
  }, [reveals]);

  return (
    <div ref={element} class="scroll scroll-region" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
