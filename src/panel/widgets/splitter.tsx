import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { usePanel } from '../panel-context';
import { useWidth } from './use-width';

interface Props {
  /** Its size is remembered under this name. */
  name: string;
  label: string;
  /** The first pane's share, until the user moves the handle. */
  initial: number;
  /** Below this width the panes stand one above the other. */
  stackBelow: number;
  first: ComponentChildren;
  /** Without it, the first pane has all the room. */
  second: ComponentChildren;
}

const MIN_SHARE = 0.1;
const keySteps: Record<string, number> = {
  ArrowLeft: -0.03,
  ArrowUp: -0.03,
  ArrowRight: 0.03,
  ArrowDown: 0.03,
  Home: -1,
  End: 1,
};

export function Splitter({ name, label, initial, stackBelow, first, second }: Props): VNode {
  const panel = usePanel();
  const root = useRef<HTMLDivElement>(null);
  const direction = useWidth(root) < stackBelow ? 'column' : 'row';
  const [dragged, setDragged] = useState<number | null>(null);
  const { panes } = panel.settings.value;
  const key = `${name}-${direction}`;
  const share = clamp(dragged ?? panes[key] ?? initial);

  function remember(value: number): void {
    panel.updateSettings({ panes: { ...panes, [key]: clamp(value) } });
    setDragged(null);
  }

  function drag({ clientX, clientY }: PointerEvent): void {
    if (dragged === null || !root.current) return;
    const { left, top, width, height } = root.current.getBoundingClientRect();
    setDragged(direction === 'row' ? (clientX - left) / width : (clientY - top) / height);
  }

  return (
    <div ref={root} class={`splitter ${direction}`}>
      <div class="pane" style={{ flex: second ? `0 0 ${share * 100}%` : '1' }}>
        {first}
      </div>
      {second && (
        <>
          <div
            class="splitter-handle"
            role="separator"
            tabIndex={0}
            aria-label={label}
            aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
            aria-valuenow={Math.round(share * 100)}
            onPointerDown={(event) => {
              event.preventDefault();
              event.currentTarget.setPointerCapture(event.pointerId);
              setDragged(share);
            }}
            onPointerMove={drag}
            onLostPointerCapture={() => remember(share)}
            onKeyDown={(event) => {
              const step = keySteps[event.key];
              if (!step) return;
              event.preventDefault();
              remember(share + step);
            }}
          />
          <div class="pane">{second}</div>
        </>
      )}
    </div>
  );
}

function clamp(share: number): number {
  return Math.min(1 - MIN_SHARE, Math.max(MIN_SHARE, share));
}
