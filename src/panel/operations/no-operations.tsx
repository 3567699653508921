import type { VNode } from 'preact';
import { explainStatus } from '../bars/explain-status';
import { chooseFiles } from '../files/choose-files';
import { usePanelState } from '../state/panel-state';
import { EmptyState } from '../widgets/empty-state';

/** Says why the recording is empty. */
export function NoOperations(): VNode {
  const state = usePanelState();
  if (state.opening.value !== null) return <EmptyState title={`Opening ${state.opening.value}…`} />;
  if (state.file.value) {
    return (
      <EmptyState
        title="This file holds no GraphQL operation"
        action={{ label: 'Open another file', onClick: () => chooseFiles(state) }}
      >
        A HAR file shows operations only if it was saved with its request bodies.
      </EmptyState>
    );
  }
  const { title, why, action } = explainStatus(state);
  return (
    <EmptyState title={title} action={action}>
      {why}
    </EmptyState>
  );
}
