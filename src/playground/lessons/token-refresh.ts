import { ServerError } from '@apollo/client';
import { ErrorLink } from '@apollo/client/link/error';
import { authLink } from '../app/auth-link';
import { apqOverHttp, createClient } from '../app/create-client';
import { named } from '../app/named';
import type { Action, Lesson, Result } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const tokenRefresh: Lesson = {
  slug: 'token-refresh',
  title: 'Token refresh',
  idea: 'Not every second request is a miss. When a token expires, the server answers 401 before it looks at the hash. An error link fetches a new token and sends the operation again. It stands before the APQ link, so it never sees a miss.',
  server: 'login',
  lookFor: [
    { where: 'Operations', what: 'The second `Fleet` took two attempts and is still a hit.' },
    {
      where: 'Negotiation',
      what: 'Its first attempt gets 401. The second is credited to `refresh token`, not to the APQ link.',
    },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const post = async (path: string): Promise<string> =>
    (await fetch(new URL(path, uri), { method: 'POST' })).text();
  let token: Promise<string> | undefined;
  const refresh = new ErrorLink(({ error, operation, forward }) => {
    if (!ServerError.is(error) || error.statusCode !== 401) return;
    token = post('token');
    return forward(operation);
  });
  const client = createClient([
    named('refresh token', refresh),
    authLink(() => (token ??= post('token'))),
    ...apqOverHttp(uri),
  ]);
  const fleet = (): Promise<Result> => client.query({ query: FLEET });
  return [
    { says: 'Sign in and ask.', outcomes: ['miss-retried'], run: fleet },
    {
      says: 'Let the token expire, and ask again.',
      outcomes: ['hit'],
      run: () => post('expire-token').then(fleet),
    },
  ];
}
