import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonMembers } from './json-members';
import { readSocketMessage } from './socket-message';

const seeded = { seed: 7, numRuns: 300 };
const tricky = fc.string({ unit: fc.constantFrom(...'"\\{}[],: aø\n') });
const value = fc.oneof(fc.jsonValue(), tricky, fc.dictionary(tricky, tricky));
const container = fc.oneof(fc.array(value), fc.dictionary(tricky, value));

test('finds the members that JSON.parse finds', () => {
  fc.assert(
    fc.property(container, fc.nat(2), (whole, indent) => {
      const text = JSON.stringify(whole, null, indent);
      const found = jsonMembers(text)!.map(([name, member], index) => [
        Array.isArray(whole) ? String(index) : JSON.parse(`"${name}"`),
        JSON.parse(member),
      ]);
      expect(found).toEqual(Object.entries(JSON.parse(text)));
    }),
    seeded,
  );
});

test('finds none in a text that is cut off', () => {
  fc.assert(
    fc.property(container, fc.nat(), (whole, place) => {
      const text = JSON.stringify(whole);
      expect(jsonMembers(text.slice(0, place % text.length))).toBeUndefined();
    }),
    seeded,
  );
});

test('a socket message keeps the exact text of its payload', () => {
  expect(
    readSocketMessage('{"payload":{"data":{"n":12345678901234567890}},"id":"1","type":"next"}'),
  ).toEqual({
    kind: 'result',
    id: '"1"',
    payload: '{"data":{"n":12345678901234567890}}',
  });
});

test.each(['[{"message":"No"}]', '{"message":"No"}', '{"errors":[{"message":"No"}]}'])(
  'the socket error %s becomes a result',
  (payload) => {
    const message = readSocketMessage(`{"type":"error","id":1,"payload":${payload}}`);
    expect(message?.payload).toBe('{"errors":[{"message":"No"}]}');
  },
);

test('no other text is taken for a socket message', () => {
  const other = fc.oneof(
    tricky,
    fc.json(),
    fc.constantFrom('{"type":"ping"}', '{"type":constructor}'),
  );
  fc.assert(
    fc.property(other, (text) => readSocketMessage(text) === undefined),
    seeded,
  );
});
