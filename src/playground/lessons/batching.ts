import { BatchHttpLink } from '@apollo/client/link/batch-http';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { createClient } from '../app/create-client';
import { sha256 } from '../app/sha256';
import type { Action, Lesson } from '../shared/lesson';
import { FLAGSHIP, FLEET, PORTS } from '../shared/queries';

export const batching: Lesson = {
  slug: 'batching',
  title: 'Batching',
  idea: 'A batch link puts several operations in one request, and each negotiates by itself. So one response can hold both hits and misses, and the retries travel together in the next request.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Operations',
      what: 'The last three operations took two requests between them, but each has its own row and outcome.',
    },
    {
      where: 'Negotiation',
      what: '`Ports` is one of three in its first request, and one of two in its second.',
    },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const client = createClient([new PersistedQueryLink({ sha256 }), new BatchHttpLink({ uri })]);
  return [
    {
      says: 'Store `Fleet`.',
      outcomes: ['miss-retried'],
      run: () => client.query({ query: FLEET }),
    },
    {
      says: 'Ask for `Fleet`, `Ports` and `Flagship` at once.',
      outcomes: ['hit', 'miss-retried', 'miss-retried'],
      run: () => Promise.all([FLEET, PORTS, FLAGSHIP].map((query) => client.query({ query }))),
    },
  ];
}
