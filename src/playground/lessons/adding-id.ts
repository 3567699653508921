import { gql } from '@apollo/client';
import { addId } from '../app/add-id';
import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';

export const addingId: Lesson = {
  slug: 'adding-id',
  title: 'A transform that adds id',
  idea: 'A document transform rewrites each query before the cache or any link sees it. This one asks for the `id` of every object. The hash is taken afterwards, so a new transform gives every query a new hash.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Pipeline',
      what: 'In the second `Berth`, select `addId`: two added lines. The `__typename` step before it is Apollo Client’s own.',
    },
    {
      where: 'Pipeline',
      what: 'In the third, `addId` is marked as cached: it runs once for each document.',
    },
    { where: 'Persisted', what: 'One query in the source code, two hashes on the server.' },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const plain = createClient(apqOverHttp(uri));
  const transforming = createClient(apqOverHttp(uri), { documentTransform: addId() });
  const query = gql`
    query Berth {
      ship(id: "2") {
        name
        port {
          name
        }
      }
    }
  `;
  const run: Action['run'] = () => transforming.query({ query });
  return [
    {
      says: 'Ask without the transform.',
      outcomes: ['miss-retried'],
      run: () => plain.query({ query }),
    },
    { says: 'Ask the same with it.', outcomes: ['miss-retried'], run },
    { says: 'Ask with it again.', outcomes: ['hit'], run },
  ];
}
