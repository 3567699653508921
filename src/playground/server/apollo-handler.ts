import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Handler } from './handler';
import type { HashStore } from './hash-store';
import { schema } from './schema';

/** A real Apollo Server that keeps its hashes in `store`, or has APQ off if given none. */
export function apolloHandler(store: HashStore | null): Handler {
  const server = new ApolloServer({
    schema,
    allowBatchedHttpRequests: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: store
      ? {
          cache: {
            get: async (key) => store.get(hashOf(key)),
            set: async (key, text) => store.set(hashOf(key), text),
            delete: async (key) => store.delete(hashOf(key)),
          },
        }
      : false,
    plugins: [
      shareSuccessfulGets,
      // Each of these would reach Apollo's servers, the last two if APOLLO_KEY happens to be set.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  const started = server.start();

  return async (request) => {
    await started;
    const { status, headers, body } = await server.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: request.method,
        headers: new HeaderMap(request.headers),
        search: new URL(request.url).search,
        // Apollo Server answers a missing body with its own clear error.
        body: await request.json().catch(() => undefined),
      },
      context: async () => ({}),
    });
    if (body.kind !== 'complete') throw new Error('The schema has nothing that streams.');
    return new Response(body.string, { status, headers: [...headers] });
  };
}

function hashOf(cacheKey: string): string {
  return cacheKey.replace(/^apq:/, '');
}

/** Lets a CDN keep a result, but not the browser, so that each request reaches the CDN. */
const shareSuccessfulGets: ApolloServerPlugin = {
  requestDidStart: async () => ({
    async willSendResponse({ request, response, errors }): Promise<void> {
      if (errors || request.http?.method !== 'GET') return;
      response.http.headers.set('cache-control', 'public, max-age=0, s-maxage=600');
    },
  }),
};
