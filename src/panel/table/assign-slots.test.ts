import { expect, test } from 'vitest';
import { assignSlots } from './assign-slots';

test('rows that stay keep their slots, and new ones take those that are free, in order', () => {
  const first = assignSlots(['a', 'b', 'c'], new Map());
  const second = assignSlots(['c', 'd', 'e', 'f'], first);
  expect([...first.values()]).toEqual([0, 1, 2]);
  expect([...second.values()]).toEqual([2, 0, 1, 3]);
});
