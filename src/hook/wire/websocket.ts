import { readSocketMessage } from '../../model/framing/socket-message';
import { mayBeGraphQL } from '../../model/graphql-traffic';
import { isString } from '../guards';
import { afterCall, afterConstruction, listen } from './intercept';
import { createRequestLog, type RequestLog } from './request-log';

interface Connection {
  /** The operations under way, by their id on the socket. */
  logs: Map<string, RequestLog>;
  params?: string;
}

const OPEN = 1;
const NORMAL_CLOSURE = 1000;

const connections = new WeakMap<WebSocket, Connection>();

/** Watches a socket that asks for a GraphQL subprotocol, and any other once it starts an operation. */
export function watchWebSockets(): void {
  afterConstruction('WebSocket', (socket, [, protocols]) => {
    if (String(protocols).includes('graphql')) connect(socket);
  });
  afterCall(WebSocket.prototype, 'send', (socket, [text]) => {
    if (!isString(text) || socket.readyState !== OPEN) return;
    const known = connections.get(socket);
    const message = (known || mayBeGraphQL('', text)) && readSocketMessage(text);
    if (!message) return;
    const { kind, id, payload } = message;
    const connection = known ?? connect(socket);
    if (kind === 'init') connection.params = payload;
    if (kind === 'start' || kind === 'end') end(connection, id, 'aborted');
    if (kind !== 'start') return;
    const log = createRequestLog();
    connection.logs.set(id, log);
    log.begin(
      {
        transport: 'websocket',
        method: null,
        url: socket.url,
        headers: {},
        protocol: socket.protocol || undefined,
        connectionParams: connection.params,
      },
      { body: text },
      true,
    );
  });
}

function connect(socket: WebSocket): Connection {
  const connection: Connection = { logs: new Map() };
  const { logs } = connection;
  connections.set(socket, connection);
  listen<MessageEvent<unknown>>(socket, 'message', ({ data }) => {
    const message = logs.size && isString(data) && readSocketMessage(data);
    if (!message) return;
    const { kind, id, payload } = message;
    if (payload && (kind === 'result' || kind === 'error')) logs.get(id)?.addPayload(payload);
    if (kind === 'error' || kind === 'end') end(connection, id, 'complete');
  });
  listen<CloseEvent>(socket, 'close', ({ code, reason }) => {
    const error = {
      name: 'CloseEvent',
      message: `The socket closed with code ${code}. ${reason}`.trim(),
    };
    // 1005 is what `close()` with no code gives.
    const normal = code === NORMAL_CLOSURE || code === 1005;
    for (const log of logs.values()) log.finish(normal ? 'aborted' : 'failed', error);
    logs.clear();
  });
  return connection;
}

function end({ logs }: Connection, id: string, reason: 'complete' | 'aborted'): void {
  logs.get(id)?.finish(reason);
  logs.delete(id);
}
