import type { IncomingMessage, ServerResponse } from 'node:http';
import { useAPQ } from '@graphql-yoga/plugin-apq';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { createSchema, createYoga, type Plugin } from 'graphql-yoga';
import { idAndText, type ServerAttempt } from './logged-attempt';
import { resolvers, typeDefs } from './schema';

const uploads = {
  typeDefs: 'scalar File extend type Mutation { upload(file: File!): Int }',
  resolvers: { Mutation: { upload: (_: unknown, { file }: any) => file.size } },
};

/**
 * A real Yoga as a route, with `@defer`, uploads, batches and server-sent events. It speaks APQ
 * unless `apq` is false; given a `safelist` (id to text), it runs only what that holds.
 */
export function yogaServer({
  apq = true,
  safelist,
}: { apq?: boolean; safelist?: Record<string, string> } = {}) {
  const log: ServerAttempt[] = [];
  const hashes = new Map<string, string>();
  const attempts = new WeakMap<Request, ServerAttempt[]>();
  const logging: Plugin = {
    onParams({ request, params }) {
      const attempt = { method: request.method, status: null, ...idAndText(params) };
      attempts.set(request, [...(attempts.get(request) ?? []), attempt]);
      log.push(attempt);
    },
    onResponse({ request, response }) {
      for (const attempt of attempts.get(request) ?? []) attempt.status = response.status;
    },
  };
  const persistence = safelist
    ? usePersistedOperations({
        extractPersistedOperationId: (params) => idAndText(params).id,
        getPersistedOperation: (id) => safelist[id] ?? null,
      })
    : apq && useAPQ({ store: hashes });
  const yoga = createYoga({
    schema: createSchema({
      typeDefs: [typeDefs, uploads.typeDefs],
      resolvers: [resolvers, uploads.resolvers],
    }),
    graphqlEndpoint: '/*',
    batching: true,
    logging: false,
    extraParamNames: ['documentId', 'doc_id'],
    plugins: [logging, useDeferStream(), persistence || {}],
  });
  const route = (request: IncomingMessage, response: ServerResponse) => yoga(request, response);
  return { route, log, hashes };
}
