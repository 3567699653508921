import type { ApolloLink } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { named } from './named';

export function authLink(token: () => string | Promise<string>): ApolloLink {
  const link = new SetContextLink(async ({ headers }) => ({
    headers: { ...headers, authorization: `Bearer ${await token()}` },
  }));
  return named('auth', link);
}
