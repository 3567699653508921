import { expect, test } from 'vitest';
import { ROW_HEIGHT, Viewport } from './viewport';

function show(viewport: Viewport, from: number, to: number) {
  const rows = Array.from({ length: to - from }, (_, index) => String(from + index));
  viewport.setRows(rows, (row) => row, true);
  return rows[viewport.top / ROW_HEIGHT];
}

/** Ten rows fit under its header. */
const create = () => Object.assign(new Viewport(), { height: 11 * ROW_HEIGHT });

test('follows the end', () => {
  const viewport = create();
  expect(show(viewport, 0, 100)).toBe('90');
  expect(show(viewport, 0, 200)).toBe('190');
});

test('keeps the same rows in view while the oldest are dropped', () => {
  const viewport = create();
  show(viewport, 0, 100);
  viewport.scrolledTo(50 * ROW_HEIGHT);
  expect(show(viewport, 30, 130)).toBe('50');
  expect(show(viewport, 60, 160)).toBe('60');
});

test('stays with a revealed row', () => {
  const viewport = create();
  show(viewport, 0, 100);
  viewport.reveal(20);
  expect(show(viewport, 0, 200)).toBe('20');
  viewport.reveal(30);
  expect(show(viewport, 0, 200)).toBe('21');
});
