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

const EVERY_KIND = `
  query Ship($id: ID! = 1, $tags: [String]) @live {
    boat: ship(id: $id, where: { a: null, b: [1.5, true, RED, "x"] }) {
      ... on Ship @skip(if: false) { name }
      ... { id }
      ...Size
    }
  }
  { ships }
  fragment Size on Ship { tonnage }`;

/** The path to each member of a tree. */
function pathsIn(part: any, path: string[] = []): string[][] {
  if (typeof part !== 'object' || !part) return [];
  return Object.keys(part)
    .filter((key) => key !== 'kind')
    .flatMap((key) => [[...path, key], ...pathsIn(part[key], [...path, key])]);
}

const name = { kind: 'Name', value: 'added' };

test.each<[string, (member: any) => unknown]>([
  ['removing', () => undefined],
  ['changing', (member) => (typeof member === 'string' ? `${member}2` : (member ?? name))],
  ['flipping', (member) => (typeof member === 'boolean' ? !member : member)],
  ['lengthening', (member) => (Array.isArray(member) && member.push(name), member)],
])('%s any member in place is noticed', (_, edit) => {
  const fresh = (): any => parse(EVERY_KIND, { noLocation: true });
  for (const path of pathsIn(fresh())) {
    const document = fresh();
    captureDocument(document);
    const owner = path.slice(0, -1).reduce((part, key) => part[key], document);
    owner[path.at(-1)!] = edit(owner[path.at(-1)!]);
    const copy = structuredClone(document);
    expect(captureDocument(document).tree, path.join('.')).toBe(captureDocument(copy).tree);
  }
});
