import type { EventOf } from '../../model/events';
import { limits } from '../../model/limits';
import type { Attempt } from '../operation';
import { byteLength } from '../support/byte-length';
import {
  isObject,
  jsonText,
  objectOf,
  parseJson,
  stringOf,
  withinDepth,
  type JsonObject,
} from '../support/json';

/** What one attempt asked for. */
export type Asked = Pick<
  Attempt,
  | 'batch'
  | 'id'
  | 'idField'
  | 'text'
  | 'operationName'
  | 'variables'
  | 'extensions'
  | 'requestBytes'
>;

const hashFields = ['sha256Hash', 'md5Hash', 'sha1Hash'];
const idFields = ['documentId', 'doc_id', 'queryId', 'operationId', 'id'];

/** One entry for each attempt that the request carries. */
export function readRequest(request: EventOf<'request'>): Asked[] {
  const { body, method } = request;
  const parsed = body === null ? undefined : parseJson(body);
  if (Array.isArray(parsed)) {
    return parsed.map((element, index) => ({
      ...readParameters(objectOf(element)),
      batch: { index, size: parsed.length },
      requestBytes: request.elementBytes?.[index] ?? byteLength(jsonText(element)),
    }));
  }
  const requestBytes =
    (method === null ? 0 : urlBytes(request)) + (request.bytes ?? byteLength(body ?? ''));
  return [{ ...readParameters(parametersOf(request, parsed)), batch: null, requestBytes }];
}

/** As sent, also where redaction has changed the address since. */
export function urlBytes(request: EventOf<'request'>): number {
  return request.urlBytes ?? byteLength(request.url);
}

/** The address without its parameters, which tells one server from another. */
export function endpointOf(url: string): string {
  return url.replace(/[?#].*/s, '');
}

function parametersOf(request: EventOf<'request'>, parsed: unknown): JsonObject {
  const { url, body, headers, method, cut } = request;
  if (method === null) return objectOf(objectOf(parsed).payload);
  const inUrl = formFields(/\?([^#]*)/.exec(url)?.[1] ?? '');
  if (!body) return inUrl;
  // Beside a body, an `id` in the address is the app's own business.
  delete inUrl.id;
  if (isObject(parsed)) return { ...inUrl, ...parsed };
  if (cut) return inUrl;
  if (/^application\/graphql\s*(;|$)/i.test(headers['content-type'] ?? '')) {
    return { ...inUrl, query: body };
  }
  return { ...inUrl, ...formFields(body) };
}

function formFields(encoded: string): JsonObject {
  return encoded ? Object.fromEntries(new URLSearchParams(encoded)) : {};
}

function readParameters(parameters: JsonObject): Omit<Asked, 'batch' | 'requestBytes'> {
  const extensions = withinDepth(objectOf(parameters.extensions), limits.valueDepth);
  const query = stringOf(parameters.query);
  const queryIsId =
    query !== null && String(parameters.persisted) === 'true' && !query.includes('{');
  const text = queryIsId ? null : query;
  const found =
    firstId(objectOf(extensions.persistedQuery), hashFields) ??
    // A bare `id` beside text is a request counter or a name, as Relay's network layers send.
    firstId(parameters, text === null ? idFields : idFields.slice(0, -1));
  return {
    ...(found ?? (queryIsId ? { id: query, idField: 'query' } : { id: null, idField: null })),
    text,
    operationName: stringOf(parameters.operationName),
    variables: withinDepth(objectOf(parameters.variables), limits.valueDepth),
    extensions,
  };
}

function firstId(holder: JsonObject, fields: string[]): Pick<Asked, 'id' | 'idField'> | null {
  for (const idField of fields) {
    const value = holder[idField];
    const id = typeof value === 'number' ? String(value) : stringOf(value);
    if (id !== null) return { id, idField };
  }
  return null;
}
