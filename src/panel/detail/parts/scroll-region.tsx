import type { ComponentChildren, VNode } from 'preact';

/** A pane that the keyboard can scroll, also when nothing in it takes the focus. */
export function ScrollRegion({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="scroll scroll-region" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
