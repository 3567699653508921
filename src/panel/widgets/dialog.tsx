import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  title: string;
  /** The main button. The dialog stays open until its owner stops rendering it. */
  action?: { label: string; disabled?: boolean; onClick(): void };
  onClose(): void;
  children: ComponentChildren;
}

/** Modal for as long as it is rendered. */
export function Dialog({ title, action, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const { current } = dialog;
    current?.showModal();
    // Closing it, rather than only removing it, gives the focus back.
    return () => current?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      class="dialog"
      aria-labelledby={titleId}
      onCancel={onClose}
      // DevTools would take Escape for itself and open its console.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      <div class="dialog-actions">
        <button type="button" class="button" onClick={onClose}>
          {action ? 'Cancel' : 'Close'}
        </button>
        {action && (
          <button
            type="button"
            class="button primary"
            disabled={action.disabled}
            onClick={() => action.onClick()}
          >
            {action.label}
          </button>
        )}
      </div>
    </dialog>
  );
}
