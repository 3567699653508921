import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { answerRequest } from './answer-request';
import { LessonServers } from './lesson-servers';

export interface PlaygroundOptions {
  /** Loopback, unless a class is to reach it from other machines. */
  host?: string;
  /** A free one is taken if this one is busy. */
  port?: number;
}

export interface Playground {
  url: string;
  /** Where other machines reach it; empty unless it listens on every interface. */
  networkUrls: string[];
  close(): Promise<void>;
}

export async function startPlayground(options: PlaygroundOptions = {}): Promise<Playground> {
  const { host = '127.0.0.1', port: wanted = 4700 } = options;
  const servers = new LessonServers();
  const server = createServer((incoming, outgoing) => {
    answerRequest(servers, incoming, outgoing).catch((error: unknown) => {
      if (!outgoing.headersSent) outgoing.writeHead(500, { 'content-type': 'text/plain' });
      outgoing.end(String(error));
    });
  });
  await listen(server, wanted, host).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    return listen(server, 0, host);
  });

  const { port } = server.address() as AddressInfo;
  const urlOf = (name: string): string => `http://${isIPv6(name) ? `[${name}]` : name}:${port}/`;
  const everywhere = host === '0.0.0.0' || host === '::';
  return {
    url: urlOf(everywhere ? '127.0.0.1' : host),
    networkUrls: everywhere ? networkAddresses().map(urlOf) : [],
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function listen(server: Server, port: number, host: string): Promise<void> {
  await once(server.listen(port, host), 'listening');
}

function networkAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map(({ address }) => address);
}
