import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const cachedMiss: Lesson = {
  slug: 'cached-miss',
  title: 'The cached miss',
  idea: 'Apollo Server sends “not found” with status 200 and asks caches not to keep it. A CDN that is set to keep every 200 keeps it anyway. Now every visitor gets the old miss and makes every request twice, although the server knows the hash.',
  server: 'careless-cdn',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'The miss of the second `Fleet` has `x-cache: HIT`, beside a `cache-control` that forbids it.',
    },
    {
      where: 'Findings',
      what: '`cached-miss` blames the cache and not the server, and quotes the header that shows it.',
    },
  ],
  findings: ['cached-miss'],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri, { useGETForHashedQueries: true }));
  const run: Action['run'] = () => client.query({ query: FLEET });
  return [
    { says: 'Ask by GET. The CDN keeps the miss.', outcomes: ['miss-retried'], run },
    { says: 'Ask again. The CDN repeats the miss.', outcomes: ['miss-retried'], run },
  ];
}
