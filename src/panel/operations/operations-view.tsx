import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { usePanelState } from '../state/panel-state';
import { Boundary } from '../widgets/boundary';
import { Splitter } from '../widgets/splitter';
import { FilterBar } from './filter-bar';
import { NoOperations } from './no-operations';
import { OperationList } from './operation-list';
import { SelectedOperation } from './selected-operation';

export function OperationsView(): VNode {
  const { operations, selection, settings, filter } = usePanelState();
  const isEmpty = useComputed(() => operations.value.length === 0);
  const hasSelection = useComputed(() => selection.selected.value !== undefined);
  const list = (
    <Boundary what="the list" retryOn={filter.listed}>
      <OperationList />
    </Boundary>
  );
  const detail = hasSelection.value && (
    <Boundary what="this operation" retryOn={selection.selected}>
      <SelectedOperation />
    </Boundary>
  );
  return (
    <>
      {(settings.value.showFilters || filter.narrowed.value) && <FilterBar />}
      {isEmpty.value ? (
        <NoOperations />
      ) : (
        <Splitter
          name="operations"
          label="Size of the list"
          initial={0.34}
          stackBelow={700}
          first={list}
          second={detail}
        />
      )}
    </>
  );
}
