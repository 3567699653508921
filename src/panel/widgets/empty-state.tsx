import type { ComponentChildren, VNode } from 'preact';

export interface Action {
  label: string;
  onClick(): void;
}

interface Props {
  title: string;
  /** Why there is nothing to show. */
  children?: ComponentChildren;
  /** The one action that helps. */
  action?: Action;
}

export function EmptyState({ title, children, action }: Props): VNode {
  return (
    <div class="empty-state" data-testid="empty-state">
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action && (
        <button type="button" class="button primary" onClick={() => action.onClick()}>
          {action.label}
        </button>
      )}
    </div>
  );
}
