import { jsonFields } from './json-members';

/** A message of `graphql-ws` or `subscriptions-transport-ws`, in either direction. */
export interface SocketMessage {
  /** `end` from the client cancels an operation. An `error` is its last result. */
  kind: 'init' | 'start' | 'result' | 'error' | 'end';
  /** The operation's id on this socket, as JSON. */
  id: string;
  /** JSON. Of a result or an error, in the shape of a GraphQL result. */
  payload: string | undefined;
}

const kinds: Partial<Record<string, SocketMessage['kind']>> = {
  '"connection_init"': 'init',
  '"subscribe"': 'start',
  '"start"': 'start',
  '"next"': 'result',
  '"data"': 'result',
  '"error"': 'error',
  '"complete"': 'end',
  '"stop"': 'end',
};

/** Undefined for acknowledgements, pings and all that belongs to neither protocol. */
export function readSocketMessage(text: string): SocketMessage | undefined {
  const { type = '', id = '', payload } = jsonFields(text);
  const kind = type[0] === '"' && kinds[type];
  if (!kind) return undefined;
  return { kind, id, payload: kind === 'error' && payload ? asResult(payload) : payload };
}

/** One protocol sends a list of errors, the other a single error or a whole result. */
function asResult(payload: string): string {
  if (payload[0] === '[') return `{"errors":${payload}}`;
  return jsonFields(payload).errors ? payload : `{"errors":[${payload}]}`;
}
