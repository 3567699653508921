import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLAGSHIP, FLEET, PORTS } from '../shared/queries';

export const eviction: Lesson = {
  slug: 'eviction',
  title: 'Eviction',
  idea: 'The store is only a cache. This one has room for two hashes, so a third pushes out the one least recently used. A restart, an expiry or a replica with its own store has the same effect: nothing breaks, but the extra round trip comes back.',
  server: 'small-store',
  lookFor: [
    { where: 'Operations', what: '`Fleet` misses twice, although the server had stored it.' },
    {
      where: 'Findings',
      what: '`repeated-miss` points at the second miss only, and names the likely causes.',
    },
  ],
  findings: ['repeated-miss'],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri));
  const fleet: Action['run'] = () => client.query({ query: FLEET });
  return [
    { says: 'Store `Fleet`.', outcomes: ['miss-retried'], run: fleet },
    {
      says: 'Store `Ports`. The store is full.',
      outcomes: ['miss-retried'],
      run: () => client.query({ query: PORTS }),
    },
    {
      says: 'Store `Flagship`, which evicts `Fleet`.',
      outcomes: ['miss-retried'],
      run: () => client.query({ query: FLAGSHIP }),
    },
    { says: 'Ask for `Fleet` again.', outcomes: ['miss-retried'], run: fleet },
  ];
}
