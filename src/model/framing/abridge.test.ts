import fc from 'fast-check';
import { expect, test } from 'vitest';
import { abridge } from './abridge';

const LIMIT = 20_000;
const seeded = { seed: 11, numRuns: 100 };

const filler = fc
  .tuple(fc.constantFrom('x', '"', '\\', '😀', '"errors":'), fc.nat(30_000))
  .map(([unit, count]) => unit.repeat(count));
const error = fc.record({
  stack: filler,
  message: fc.constantFrom('PersistedQueryNotFound', 'Failed'),
  extensions: fc.record({ trace: filler, code: fc.constantFrom('A', 'B') }),
});
const result = fc.record(
  {
    data: fc.option(
      fc.record({ text: filler, errors: fc.constant([]) }, { requiredKeys: ['text'] }),
    ),
    errors: fc.array(error, { minLength: 1, maxLength: 3 }),
    extensions: fc.record({ trace: filler, persistedQuery: fc.constant({ persisted: false }) }),
  },
  { requiredKeys: [] },
);

const essence = ({ data, errors, extensions }: any) => ({
  data: data && true,
  message: errors?.[0].message,
  code: errors?.[0].extensions.code,
  receipt: extensions?.persistedQuery,
});

test('each result keeps its first error, its receipt and whether it had data', () => {
  fc.assert(
    fc.property(fc.oneof(result, fc.array(result, { maxLength: 6 })), fc.nat(1), (body, indent) => {
      const short = abridge(JSON.stringify(body, null, indent), LIMIT);
      expect([JSON.parse(short)].flat().map(essence)).toEqual([body].flat().map(essence));
      expect(short.length).toBeLessThanOrEqual(LIMIT * 1.5);
    }),
    seeded,
  );
});

test('a request keeps its text and its hash when its variables are huge', () => {
  const kept = { query: '{ ship }', extensions: { persistedQuery: { sha256Hash: 'abc' } } };
  const short = abridge(
    JSON.stringify({ variables: { file: 'x'.repeat(99_000) }, ...kept }),
    LIMIT,
  );
  expect(JSON.parse(short)).toEqual({ ...kept, variables: expect.stringMatching(/x \[Cut\]$/) });
});

test.each([
  ['a page', `<html>${'x'.repeat(99_000)}`],
  ['a list of numbers', JSON.stringify(Array(99_000).fill(1))],
  ['a list of empty results', JSON.stringify(Array(99_000).fill({}))],
  ['many errors', JSON.stringify({ errors: Array(9_000).fill({ message: 'No' }) })],
  ['many fields', JSON.stringify({ ...Array(99_000).fill(1) })],
  ['deep nesting', '['.repeat(99_000) + ']'.repeat(99_000)],
  ['a cut-off batch', `[{"data":"${'x'.repeat(99_000)}`],
])('%s stays within the limit', (_, text) => {
  expect(abridge(text, LIMIT).length).toBeLessThanOrEqual(LIMIT);
});

test('a text within the limit is left as it is', () => {
  expect(abridge('{ "data": null }', LIMIT)).toBe('{ "data": null }');
});
