import fc from 'fast-check';

export type Tree<Leaf> =
  Leaf | { join: 'concat' | 'split'; even: boolean; left: Tree<Leaf>; right: Tree<Leaf> };

export const transformKinds = ['add', 'uncached', 'keyed', 'same', 'mutate', 'throw'] as const;

export const linkKinds = [
  'pass',
  'header',
  'rewrite',
  'late',
  'copy',
  'twice',
  'retry',
  'edit-result',
  'first-only',
  'answer',
  'throw',
  'fail',
  'context',
  'error',
  'apq',
] as const;

export interface Scenario {
  transforms: Tree<(typeof transformKinds)[number]>;
  links: Tree<(typeof linkKinds)[number]>;
  /** What the server does with each request in turn. */
  replies: ('data' | 'errors' | 'down' | 'miss')[];
  actions: {
    kind: 'query' | 'watch' | 'mutate' | 'subscribe' | 'cancel';
    document: number;
    wait: boolean;
  }[];
}

/** Steps that fail end an operation early, so they are made rare. */
function tree<Leaf extends string>(kinds: readonly Leaf[], maxDepth: number) {
  const leaf = fc.oneof(
    ...kinds.map((kind) => ({
      arbitrary: fc.constant(kind),
      weight: /throw|fail|answer/.test(kind) ? 1 : 4,
    })),
  );
  const grow = (depth: number): fc.Arbitrary<Tree<Leaf>> => {
    if (depth === 0) return leaf;
    const below = grow(depth - 1);
    const join = fc.constantFrom('concat' as const, 'concat' as const, 'split' as const);
    return fc.oneof(leaf, {
      arbitrary: fc.record({ join, even: fc.boolean(), left: below, right: below }),
      weight: 3,
    });
  };
  return grow(maxDepth);
}

export const scenario: fc.Arbitrary<Scenario> = fc.record({
  transforms: tree(transformKinds, 3),
  links: tree(linkKinds, 3),
  replies: fc.array(fc.constantFrom('data', 'data', 'data', 'errors', 'down', 'miss'), {
    minLength: 1,
    maxLength: 5,
  }),
  actions: fc.array(
    fc.record({
      kind: fc.constantFrom('query', 'query', 'watch', 'mutate', 'subscribe', 'cancel'),
      document: fc.nat(1),
      wait: fc.boolean(),
    }),
    { minLength: 2, maxLength: 5 },
  ),
});
