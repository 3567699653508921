import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const missThenHit: Lesson = {
  slug: 'miss-then-hit',
  title: 'First a miss, then a hit',
  idea: 'With automatic persisted queries (APQ), the client sends the SHA-256 hash of a query in place of its text. A server that does not know the hash says so. The client then sends both, and the server stores the pair. From then on the hash is enough.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'Step through the first `Fleet`: hash, `PersistedQueryNotFound`, hash and text, data.',
    },
    { where: 'Negotiation', what: 'The second `Fleet` has one attempt, with no `query` in it.' },
    {
      where: 'Persisted',
      what: 'One hash, with one miss, one registration and one hit.',
    },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri));
  const run: Action['run'] = () => client.query({ query: FLEET });
  return [
    { says: 'Ask a server that has never seen this query.', outcomes: ['miss-retried'], run },
    { says: 'Ask again.', outcomes: ['hit'], run },
  ];
}
