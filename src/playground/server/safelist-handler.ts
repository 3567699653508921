import { createHash } from 'node:crypto';
import { addTypenameToDocument } from '@apollo/client/utilities';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { print } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { FLEET, PORTS } from '../shared/queries';
import type { Handler } from './handler';
import type { HashStore } from './hash-store';
import { schema } from './schema';

/** A real Yoga that runs only the operations that were listed before it started. */
export function safelistHandler(store: HashStore): Handler {
  for (const document of [FLEET, PORTS]) {
    const text = print(addTypenameToDocument(document));
    store.set(createHash('sha256').update(text).digest('hex'), text);
  }
  const yoga = createYoga({
    schema,
    graphqlEndpoint: '*',
    graphiql: false,
    landingPage: false,
    logging: false,
    cors: false,
    plugins: [usePersistedOperations({ getPersistedOperation: (id) => store.get(id) ?? null })],
  });
  return async (request) => yoga.fetch(request);
}
