import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { ApolloServer, HeaderMap } from '@apollo/server';
import { resolvers, typeDefs } from './schema';

/** One attempt as the server saw it, in the shape of a report's. */
export interface LoggedAttempt {
  method: string;
  status: number;
  id: string | null;
  text: string | null;
  operationName: string | null;
  variables: Record<string, unknown>;
  headers: IncomingMessage['headers'];
}

/** A real Apollo Server as a route, with a log of what it received and its store of hashes. */
export async function apolloServer(options: Record<string, unknown> = {}) {
  const log: LoggedAttempt[] = [];
  const hashes = new Map<string, string>();
  const cache = {
    get: async (key: string) => hashes.get(key),
    set: async (key: string, value: string) => void hashes.set(key, value),
    delete: async (key: string) => hashes.delete(key),
  };
  const server = new ApolloServer({
    typeDefs,
    resolvers,
    allowBatchedHttpRequests: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: { cache },
    ...options,
  });
  await server.start();

  async function route(request: IncomingMessage, response: ServerResponse) {
    const { search, searchParams } = new URL(request.url!, 'http://localhost');
    const raw = await text(request).catch(() => '');
    const body = parseOrKeep(raw);
    const result = await server.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: request.method!,
        headers: new HeaderMap(Object.entries(request.headers) as [string, string][]),
        search,
        body,
      },
      context: async () => ({ request }),
    });
    const status = result.status ?? 200;
    for (const sent of raw ? [body].flat() : [Object.fromEntries(searchParams)]) {
      log.push({
        method: request.method!,
        status,
        id: parseOrKeep(sent.extensions)?.persistedQuery?.sha256Hash ?? null,
        text: sent.query ?? null,
        operationName: sent.operationName ?? null,
        variables: parseOrKeep(sent.variables) ?? {},
        headers: request.headers,
      });
    }
    response.writeHead(status, Object.fromEntries(result.headers));
    if (result.body.kind === 'complete') return void response.end(result.body.string);
    for await (const chunk of result.body.asyncIterator) response.write(chunk);
    response.end();
  }

  return { route, log, hashes };
}

function parseOrKeep(value: any) {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
