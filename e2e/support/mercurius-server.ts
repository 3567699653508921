import type { IncomingMessage, ServerResponse } from 'node:http';
import fastify from 'fastify';
import mercurius from 'mercurius';
import { idAndText, type ServerAttempt } from './logged-attempt';
import { resolvers, typeDefs } from './schema';

/** A real Mercurius as the route for `path`, with a log of what it received. */
export async function mercuriusServer(path: string, { apq = true } = {}) {
  const log: ServerAttempt[] = [];
  const app = fastify();
  app.addHook('onSend', async ({ method, body, query }, { statusCode: status }) => {
    for (const params of [body ?? query].flat()) log.push({ method, status, ...idAndText(params) });
  });
  await app.register(mercurius, {
    schema: typeDefs,
    resolvers: { Query: resolvers.Query, Mutation: resolvers.Mutation },
    path,
    persistedQueryProvider: apq ? mercurius.persistedQueryDefaults.automatic() : undefined,
  });
  await app.ready();
  const route = (request: IncomingMessage, response: ServerResponse) =>
    app.routing(request, response);
  return { route, log };
}
