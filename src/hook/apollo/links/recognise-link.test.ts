import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { recogniseLink } from './recognise-link';

const require = createRequire(import.meta.url);

// The browser tests cover minified builds; these are the builds as they are published.
test.each(['apollo-client-3.8', 'apollo-client-3.14', '@apollo/client'])(
  'the links of %s are recognised',
  (name) => {
    const load = (path: string) => require(`${name}/${path}`);
    const { ApolloLink, HttpLink } = load('core');
    const { SubscriptionClient } = require('subscriptions-transport-ws');
    const socket = new SubscriptionClient('ws://127.0.0.1', { lazy: true }, require('ws'));
    const links = [
      ['http', new HttpLink()],
      ['batch-http', new (load('link/batch-http').BatchHttpLink)()],
      ['batch', new (load('link/batch').BatchLink)({ batchHandler: () => null })],
      [
        'persisted-queries',
        load('link/persisted-queries').createPersistedQueryLink({ sha256: String }),
      ],
      ['error', load('link/error').onError(() => undefined)],
      ['error', new (load('link/error').ErrorLink)(() => undefined)],
      ['retry', new (load('link/retry').RetryLink)()],
      ['context', load('link/context').setContext(() => ({}))],
      ['websocket', new (load('link/subscriptions').GraphQLWsLink)({})],
      ['websocket', new (load('link/ws').WebSocketLink)(socket)],
      ['chain', new (load('link/retry').RetryLink)().concat(new HttpLink())],
      [undefined, new ApolloLink((operation: any, forward: any) => forward(operation))],
    ];
    expect(links.map(([, link]) => recogniseLink(link))).toEqual(links.map(([known]) => known));
  },
);
