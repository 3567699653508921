import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET, PORTS } from '../shared/queries';

export const notSupported: Lesson = {
  slug: 'not-supported',
  title: 'Not supported',
  idea: 'A server with APQ switched off answers `PersistedQueryNotSupported`. The client sends the text instead, and sends no more hashes until the page is loaded again. The app works, so nobody notices.',
  server: 'no-apq',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'The retry of `Fleet` carries the text and no hash. `Ports` does not try a hash at all.',
    },
    { where: 'Findings', what: '`apq-disabled` shows the response that switched APQ off.' },
  ],
  findings: ['apq-disabled'],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri));
  return [
    {
      says: 'Send a hash to a server without APQ.',
      outcomes: ['not-supported'],
      run: () => client.query({ query: FLEET }),
    },
    {
      says: 'Ask for something else.',
      outcomes: ['none'],
      run: () => client.query({ query: PORTS }),
    },
  ];
}
