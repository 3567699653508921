import type { ComponentChildren, VNode } from 'preact';
import { NoOperations } from '../operations/no-operations';
import { usePanelState } from '../state/panel-state';
import { EmptyState } from '../widgets/empty-state';

/** An empty view. If there are no operations at all, that is the reason that it gives. */
export function NothingFound(props: { title: string; children: ComponentChildren }): VNode {
  const { operations, view } = usePanelState();
  if (operations.value.length === 0) return <NoOperations />;
  const action = { label: 'Show operations', onClick: () => (view.value = 'operations') };
  return <EmptyState {...props} action={action} />;
}
