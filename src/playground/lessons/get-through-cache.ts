import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const getThroughCache: Lesson = {
  slug: 'get-through-cache',
  title: 'GET through a cache',
  idea: 'A hash is short enough for a URL, so with `useGETForHashedQueries` a CDN can keep the result. An APQ hit means that the server knew the hash. A CDN hit means that the server was not even asked. They are different facts.',
  server: 'cdn',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'The hash goes by GET, and the retry with the text by POST, which no CDN keeps.',
    },
    {
      where: 'Negotiation',
      what: 'The second and third `Fleet` are both APQ hits, but only the third has `x-cache: HIT`.',
    },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri, { useGETForHashedQueries: true }));
  const run: Action['run'] = () => client.query({ query: FLEET });
  return [
    { says: 'Ask by GET. The CDN must not keep the miss.', outcomes: ['miss-retried'], run },
    { says: 'Ask again. The server answers, and the CDN keeps a copy.', outcomes: ['hit'], run },
    { says: 'Ask once more. The CDN answers.', outcomes: ['hit'], run },
  ];
}
