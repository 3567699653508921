/** A number that JavaScript cannot hold exactly, as it was written. */
export class ExactNumber {
  constructor(readonly text: string) {}
}

export interface TreeRow {
  /** Names the row whatever else is open. */
  id: string;
  level: number;
  name: string;
  value: unknown;
  /** Null for a row with nothing to open. */
  open: boolean | null;
  /** Set on the row that stands for the entries not yet shown. */
  more?: number;
}

/** What the user did: a row opened or closed, or how many of a row's entries to show. */
export type Choices = ReadonlyMap<string, boolean | number>;

export const PAGE = 100;
export const LONGEST_STRING = 200;

/** Rows are opened unasked, from the top down, until there are this many. */
const OPEN_ROWS = 60;

/** The rows in view. Their number depends on what the user opened, not on the size of the value. */
export function treeRows(root: object, choices: Choices): TreeRow[] {
  const rows: TreeRow[] = [];
  const openAtFirst = openedAtFirst(root);

  function addEntries(branch: object, parent: string, level: number): void {
    const keys = Object.keys(branch);
    const moreId = `${parent}/more`;
    const shown = Number(choices.get(moreId) ?? PAGE);
    keys.slice(0, shown).forEach((name, index) => {
      const id = `${parent}/${index}`;
      const value = (branch as Record<string, unknown>)[name];
      const open = canOpen(value) ? Boolean(choices.get(id) ?? openAtFirst.has(value)) : null;
      rows.push({ id, level, name, value, open });
      if (open && isBranch(value)) addEntries(value, id, level + 1);
    });
    if (keys.length <= shown) return;
    rows.push({ id: moreId, level, name: '', value: shown, open: null, more: keys.length - shown });
  }

  addEntries(root, '', 1);
  return rows;
}

export function isBranch(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof ExactNumber);
}

function canOpen(value: unknown): boolean {
  if (typeof value === 'string') return value.length > LONGEST_STRING;
  return isBranch(value) && Object.keys(value).length > 0;
}

function openedAtFirst(root: object): Set<unknown> {
  const opened = new Set<unknown>();
  const queue = [root];
  let rows = 0;
  for (const branch of queue) {
    const values = Object.values(branch).slice(0, PAGE);
    // A long list near the top is what the user came for, so its first page always shows.
    if (rows > OPEN_ROWS || (rows > OPEN_ROWS / 4 && rows + values.length > OPEN_ROWS)) continue;
    rows += values.length;
    opened.add(branch);
    queue.push(...values.filter(isBranch));
  }
  return opened;
}
