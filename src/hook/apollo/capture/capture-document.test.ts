import { parse, print } from 'graphql';
import { expect, test } from 'vitest';
import { limits } from '../../../model/limits';
import { unpackTree } from '../../../model/packed-tree';
import { captureDocument } from './capture-document';

const nested = (depth: number) => parse('{ a '.repeat(depth) + '}'.repeat(depth));

test('a tree prints as its document does, and holds no location', () => {
  const document = parse(`
    query Ship($id: ID! = 1, $tags: [String] = []) @live {
      boat: ship(id: $id, where: { a: null, b: [1.5, true, RED], c: {} }, note: """a "b"
      c""") { ... on Ship @skip(if: false) { name } ...Size }
    }
    fragment Size on Ship { tonnage }
  `);
  const { tree } = captureDocument(document);
  expect(print(unpackTree(tree!) as any)).toBe(print(document));
  expect(tree).not.toContain('"loc"');
});

test('equal documents share a definition until one is edited in place', () => {
  const [one, other]: any[] = [parse('{ ship { name } }'), parse('{ship{name}}')];
  expect(captureDocument(one)).toBe(captureDocument(other));
  const { directives } = parse('query @live { a }').definitions[0] as any;
  (one.definitions[0].directives ??= []).push(...directives);
  expect(captureDocument(one).tree).toContain('live');
  expect(captureDocument(other).tree).not.toContain('live');
});

test('a document at the limit of depth is kept', () => {
  expect(captureDocument(nested(limits.documentDepth)).tree).not.toBeNull();
});

test('what is too deep, circular or no document has no tree', () => {
  const circular: any = parse('{ a }');
  circular.definitions[0].parent = circular;
  for (const document of [nested(2 * limits.documentDepth), circular, '{ a }', undefined]) {
    expect(captureDocument(document).tree).toBeNull();
  }
});
