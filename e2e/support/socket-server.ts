import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import { createSchema } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import { resolvers, typeDefs } from './schema';

// All three must share the copy of graphql that Node gives to Yoga.
const require = createRequire(import.meta.url);
const { execute, subscribe } = require('graphql');
const { useServer } = require('graphql-ws/lib/use/ws');
const { SubscriptionServer } = require('subscriptions-transport-ws');

/**
 * Serves `graphql-ws` and `subscriptions-transport-ws` at any path of `server`, by subprotocol,
 * and echoes on a socket that asks for neither. The log holds the text of each operation.
 */
export function socketServer(server: Server) {
  const log: string[] = [];
  const schema = createSchema({ typeDefs, resolvers });
  const [current, legacy, echo] = [0, 1, 2].map(() => new WebSocketServer({ noServer: true }));
  useServer(
    { schema, onSubscribe: (_: unknown, { payload }: any) => void log.push(payload.query) },
    current,
  );
  const onOperation = (_: unknown, params: any) => (log.push(params.query), params);
  SubscriptionServer.create({ schema, execute, subscribe, onOperation }, legacy);
  echo!.on('connection', (socket) => socket.on('message', (data) => socket.send(String(data))));
  const byProtocol: Record<string, any> = { 'graphql-transport-ws': current, 'graphql-ws': legacy };

  server.on('upgrade', (request, connection, head) => {
    const sockets = byProtocol[request.headers['sec-websocket-protocol']!] ?? echo;
    sockets.handleUpgrade(request, connection, head, (socket: unknown) =>
      sockets.emit('connection', socket, request),
    );
  });
  return {
    log,
    /** Drops every connection, with no closing handshake. */
    disconnect() {
      for (const sockets of [current, legacy, echo])
        sockets!.clients.forEach((socket) => socket.terminate());
    },
  };
}
