import { expect, it } from 'vitest';
import { treeRows } from './tree-rows';

it('opens a small value whole', () => {
  const rows = treeRows(JSON.parse('{"data":{"__proto__":{"id":1}}}'), new Map());
  expect(rows.map((row) => row.name)).toEqual(['data', '__proto__', 'id']);
});

it('shows one page of a huge list, and counts the rest', () => {
  const value = { data: { ships: Array.from({ length: 50_000 }, (_, id) => ({ id })) } };
  const rows = treeRows(value, new Map());
  expect(rows).toHaveLength(103);
  expect(rows.at(-1)!.more).toBe(49_900);
  expect(treeRows(value, new Map([[rows.at(-1)!.id, 200]])).at(-1)!.more).toBe(49_800);
});

it('stops opening a value that is nested without end', () => {
  const deep = JSON.parse('['.repeat(5_000) + ']'.repeat(5_000));
  expect(treeRows(deep, new Map()).length).toBeLessThan(100);
});
