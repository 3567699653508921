import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Route = string | ((request: IncomingMessage, response: ServerResponse) => unknown);

export type Site = Awaited<ReturnType<typeof startSite>>;

/** A server on loopback. A string is served as a script or a page; `/` loads `/app.js`. */
export async function startSite(given: Record<string, Route>) {
  const routes: Record<string, Route> = {
    '/': '<!doctype html><title>App</title><link rel="icon" href="data:,"><script src="/app.js"></script>',
    '/app.js': '',
    ...given,
  };
  const server = createServer({ maxHeaderSize: 65_536 }, async (request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname;
    const route = routes[path];
    if (route === undefined) return void response.writeHead(404).end();
    if (typeof route === 'function') return void (await route(request, response));
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(route);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}/`,
    port,
    server,
    routes,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
