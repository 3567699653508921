import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../../widgets/icon';

interface Props {
  title: string;
  /** Quieter words after the title. */
  note?: string;
  /** Until the user chooses. */
  open?: boolean;
  /** Called only while it is open, so that what is closed costs nothing. */
  children(): ComponentChildren;
}

export function Disclosure({ title, note, open: byDefault = false, children }: Props): VNode {
  const [chosen, setChosen] = useState<boolean | null>(null);
  const open = chosen ?? byDefault;
  return (
    <div class="disclosure">
      <button
        type="button"
        class="disclosure-title"
        aria-expanded={open}
        onClick={() => setChosen(!open)}
      >
        <Icon name={open ? 'down' : 'right'} />
        <span>{title}</span> {note && <span class="muted ellipsis">{note}</span>}
      </button>
      {open && children()}
    </div>
  );
}
