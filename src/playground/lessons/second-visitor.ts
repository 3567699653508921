import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const secondVisitor: Lesson = {
  slug: 'second-visitor',
  title: 'A second visitor hits at once',
  idea: 'The store belongs to the server, and a client remembers nothing about it: it always tries the hash first. So one visitor pays for the miss, and everyone after them hits. Two separate clients play the visitors here.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'The second `Fleet` is the first thing that its client ever sent, and the hash is enough.',
    },
    {
      where: 'Persisted',
      what: 'Both visitors share one row, because the same text gives the same hash.',
    },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const first = createClient(apqOverHttp(uri), { devtools: { name: 'First visitor' } });
  const second = createClient(apqOverHttp(uri), { devtools: { name: 'Second visitor' } });
  return [
    {
      says: 'The first visitor asks.',
      outcomes: ['miss-retried'],
      run: () => first.query({ query: FLEET }),
    },
    {
      says: 'A second visitor, with a new client, asks the same.',
      outcomes: ['hit'],
      run: () => second.query({ query: FLEET }),
    },
  ];
}
