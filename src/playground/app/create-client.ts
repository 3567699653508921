import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { sha256 } from './sha256';

/** A client whose queries go to the server each time, so that each shows a negotiation. */
export function createClient(
  links: ApolloLink[],
  options: Partial<ApolloClient.Options> = {},
): ApolloClient {
  return new ApolloClient({
    link: ApolloLink.from(links),
    cache: new InMemoryCache(),
    defaultOptions: { query: { fetchPolicy: 'network-only' } },
    ...options,
  });
}

/** The usual end of a link chain: APQ, then HTTP. */
export function apqOverHttp(uri: string, { useGETForHashedQueries = false } = {}): ApolloLink[] {
  return [new PersistedQueryLink({ sha256, useGETForHashedQueries }), new HttpLink({ uri })];
}
