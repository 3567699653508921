import { expect, it } from 'vitest';
import { pairResults } from './pair-results';

/** `a1` is the text "a" at time 1. */
const payloads = (list) =>
  (list.match(/\w\d/g) ?? []).map(([text, time]) => ({ text, time: Number(time) }));

it.each([
  ['changed each', 'a1 b2', 'x1 y2', 'ax by'],
  ['kept back a miss', 'a1 b2', 'b2', 'a_ bb'],
  ['kept back a miss and changed the result', 'a1 b2', 'x3', 'a_ bx'],
  ['kept back the last, at the same instant', 'a1 b1', 'a1', 'aa b_'],
  ['answered first itself', 'a2', 'x1 a2', '_x aa'],
])('pairs the results of a link that %s', (_, came, left, expected) => {
  const pairs = pairResults({ resultsIn: payloads(came), resultsOut: payloads(left) });
  expect(pairs.map((pair) => (pair.came?.text ?? '_') + (pair.left?.text ?? '_')).join(' ')).toBe(
    expected,
  );
});
