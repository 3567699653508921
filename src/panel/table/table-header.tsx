import type { VNode } from 'preact';
import { Icon } from '../widgets/icon';
import type { Column, Order } from './column';

interface Props<Row> {
  columns: readonly Column<Row>[];
  order: Order | null;
  onOrder(order: Order | null): void;
}

/** A click sorts by a column, a second reverses that, and a third restores the original order. */
export function TableHeader<Row>({ columns, order, onOrder }: Props<Row>): VNode {
  return (
    <div class="table-row table-header" role="row" aria-rowindex={1}>
      {columns.map(({ id, label, numeric = false, unlabelled, sortBy }) => {
        const sorted = order?.column === id ? order : null;
        const first = { column: id, descending: numeric };
        const second = { column: id, descending: !numeric };
        const next = !sorted ? first : sorted.descending === numeric ? second : null;
        const text = <span class={unlabelled ? 'visually-hidden' : 'ellipsis'}>{label}</span>;
        return (
          <div
            key={id}
            role="columnheader"
            class={numeric ? 'numeric' : undefined}
            aria-sort={sorted ? (sorted.descending ? 'descending' : 'ascending') : undefined}
          >
            {sortBy ? (
              <button type="button" title={label} onClick={() => onOrder(next)}>
                {text}
                {sorted && <Icon name={sorted.descending ? 'down' : 'up'} />}
              </button>
            ) : (
              text
            )}
          </div>
        );
      })}
    </div>
  );
}
