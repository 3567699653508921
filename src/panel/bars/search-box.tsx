import type { VNode } from 'preact';
import { usePanelState } from '../state/panel-state';
import { focusTable } from '../table/focus-table';

export function SearchBox(): VNode {
  const { filter, view } = usePanelState();

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && filter.text.value) filter.text.value = '';
    else if (event.key === 'ArrowDown' || event.key === 'Enter') focusTable();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <input
      class="search"
      type="search"
      aria-label="Search"
      placeholder="Search"
      title="Search names, hashes, documents, variables and responses"
      spellcheck={false}
      maxLength={1000}
      value={filter.text.value}
      onInput={(event) => {
        filter.text.value = event.currentTarget.value;
        view.value = 'operations';
      }}
      onKeyDown={onKeyDown}
    />
  );
}
