import { describe, expect, test } from 'vitest';
import { findFindings } from '../../src/analysis/find-findings';
import { bundle } from '../support/bundle';
import { attemptsOf, labels, logged, outline, useApps } from './harness';

const open = useApps();

describe.each(['3.8', '3.14', '4'] as const)('Apollo Client %s', (version) => {
  const start = () => open(bundle('e2e/apollo/app-kit.ts', version));
  const closed = version === '3.8';

  test('a document is followed through transforms and links to the server', async () => {
    const app = await start();
    await app.run(async (kit) => {
      const { gql, DocumentTransform } = kit;
      const client = kit.client({
        cache: new kit.InMemoryCache({
          fragments: kit.createFragmentRegistry(gql('fragment Size on Ship { tonnage }')),
        }),
        documentTransform: kit
          .adding('flag')
          .concat(DocumentTransform.split(() => false, kit.adding('never'), kit.adding('id'))),
        link: kit.ApolloLink.from([
          kit.onError(() => undefined),
          new kit.RetryLink(),
          kit.setContext(async () => ({ headers: { 'x-team': 'blue' } })),
          kit.link((operation: any, forward: any) => {
            operation.setContext(({ headers }: any) => ({
              headers: { ...headers, authorization: 'a' },
            }));
            return forward(operation);
          }),
          kit.apq({ useGETForHashedQueries: true }),
          kit.http({ headers: { 'apollo-require-preflight': 'true' } }),
        ]),
      });
      const watched = client.watchQuery({
        query: gql('query Voyage { ship @connection(key: "s") { name ...Size } }'),
      });
      await kit.loaded(watched);
      await watched.refetch();
    });
    const operations = await app.operations();
    const [first, again] = operations;
    expect(operations.map(({ persisted, trigger, state }) => [persisted, trigger, state])).toEqual([
      ['miss-retried', null, 'done'],
      ['hit', 'refetch', 'done'],
    ]);
    expect(attemptsOf(operations)).toEqual(logged(app.log));
    const transforms = (status: string) => [
      `fragment registry: ${status}*`,
      `__typename: ${status}*`,
      `add flag: ${status}*`,
      `add id: ${status}*`,
      `fragment registry (second pass): ${status}`,
      `__typename (second pass): ${status}`,
      `client directives removed: ${status}*`,
    ];
    expect(outline(first!).slice(0, 7)).toEqual(transforms('ran'));
    expect(
      outline(again!)
        .slice(0, 7)
        .map((line) => line.replace('skipped', 'cached')),
    ).toEqual(transforms('cached'));
    expect(first!.steps[3]!.branch).toEqual(closed ? [] : [false]);
    expect(labels(first!, 'link')).toEqual(
      closed
        ? ['link chain']
        : [
            'error link',
            'retry link',
            'context link',
            'link 4: sets authorization',
            'persisted queries link',
            'HTTP link',
          ],
    );
    expect(first!.written!.printed).toMatch(/@connection[^]*\.\.\.Size\n {2}}\n}$/);
    expect(again!.steps.at(-1)!.after.printed).toBe(app.log[1]!.text);
    expect(JSON.parse(again!.results[0]!.text).data.ship.flag).toBe('NO');
    expect(first!.client!.version).toMatch(new RegExp(`^${version}\\.`));
    expect(findFindings(operations).filter(({ severity }) => severity !== 'info')).toEqual([]);
  });
});
