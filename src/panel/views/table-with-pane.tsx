import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Column } from '../table/column';
import { focusTable } from '../table/focus-table';
import { Table } from '../table/table';
import { IconButton } from '../widgets/icon-button';
import { Splitter } from '../widgets/splitter';

interface Props<Row> {
  name: string;
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  keyOf(row: Row): string;
  titleOf(row: Row): string;
  pane(row: Row): VNode;
}

/** A table, with more about the selected row beside it. */
export function TableWithPane<Row>({ name, titleOf, pane, ...table }: Props<Row>): VNode {
  const [key, setKey] = useState<string>();
  const selected =
    key === undefined ? undefined : table.rows.find((row) => table.keyOf(row) === key);

  function close(): void {
    setKey(undefined);
    focusTable();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !selected) return;
    event.stopPropagation();
    close();
  }

  const list = (
    <Table
      {...table}
      rowName={`${name}-row`}
      selected={key}
      onSelect={(row) => setKey(table.keyOf(row))}
    />
  );
  const side = selected && (
    <>
      <div class="bar one-line">
        <IconButton icon="close" label="Close" onClick={close} />
        <h2 class="ellipsis">{titleOf(selected)}</h2>
      </div>
      <section key={key} class="scroll side-pane" tabIndex={0} aria-label="Selected row">
        {pane(selected)}
      </section>
    </>
  );
  return (
    <div class="pane" onKeyDown={onKeyDown}>
      <Splitter
        name={name}
        label="Size of the table"
        initial={0.6}
        stackBelow={700}
        first={list}
        second={side}
      />
    </div>
  );
}
