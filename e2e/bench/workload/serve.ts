import { apolloServer } from '../../support/apollo-server';
import { bundle } from '../../support/bundle';
import { startSite } from '../../support/site';

const listing = JSON.stringify(Array.from({ length: 40 }, (_, id) => ({ id, name: `Ship ${id}` })));

const pageOf = (...scripts: string[]) =>
  `<!doctype html><link rel="icon" href="data:,">${scripts.map((path) => `<script src="${path}"></script>`).join('')}`;

/** The measured apps and a real Apollo Server, on loopback. */
export async function serveWorkload() {
  const server = await apolloServer();
  return startSite({
    '/app.js': await bundle('e2e/bench/workload/app.ts'),
    '/graphql': async (request, response) => {
      await server.route(request, response);
      server.log.length = 0;
    },
    '/replay': pageOf('/app.js', '/replay.js'),
    '/replay.js': await bundle('e2e/bench/workload/replay.ts'),
    '/plain': pageOf('/plain.js'),
    '/plain.js': await bundle('e2e/bench/workload/plain-app.ts'),
    '/rest': (request, response) => {
      request.resume();
      response.writeHead(200, { 'content-type': 'application/json' }).end(listing);
    },
  });
}
