// Apollo Client 1 and 2 as `window.kit`.
import { InMemoryCache } from 'apollo-cache-inmemory';
import * as one from 'apollo-client-1';
import { ApolloClient } from 'apollo-client-2';
import { createHttpLink } from 'apollo-link-http';
import { createPersistedQueryLink } from 'apollo-link-persisted-queries';
import { parse } from 'graphql';

Object.assign(window, {
  kit: {
    one,
    // Apollo Client 1 clones documents, and would follow the tokens of `loc` in circles.
    gql: (text: string) => parse(text, { noLocation: true }),
    apq: createPersistedQueryLink,
    http: () => createHttpLink({ uri: '/graphql' }),
    client: (options: any) => new ApolloClient({ cache: new InMemoryCache(), ...options }),
  },
});
