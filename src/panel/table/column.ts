import type { ComponentChildren } from 'preact';

export interface Column<Row> {
  id: string;
  label: string;
  /** In pixels; without it, the column shares the room that is left. */
  width?: number;
  /** It is left out of a table that is narrower than this. */
  needs?: number;
  numeric?: boolean;
  /** Its label is only for screen readers. */
  unlabelled?: boolean;
  /** `visible` holds the rows that are in view. */
  cell(row: Row, visible: readonly Row[]): ComponentChildren;
  /** Makes it sortable. */
  sortBy?(row: Row): string | number;
}

export interface Order {
  column: string;
  descending: boolean;
}
