/** The parameters of one operation. From a URL or a form, every value is still text. */
export type RequestFields = Record<string, unknown>;

// Taken now, because in a page the app may replace it later.
const { parse } = JSON;

/** Nearly all other traffic fails this, and so is never parsed. */
const HINT = /(?:query|variables|extensions|operationName|documentId|doc_id|queryId)["=]/;
/** Matches all that `HINT` and `ENDPOINT` match, and is too slow for a long text. */
const ANY_SIGN = /query|variables|extensions|operation|doc|ql/i;
const SHORT_TEXT = 2_000;
const ENDPOINT = /^[^?#]*\b(?:graphql|gql)(?:\.\w+)?\/?(?:[?#]|$)/i;
const JSON_START = /^\s*(?:\[|\{\s*["}])/;
/** Room for a licence in comments before the first definition. */
const DOCUMENT_OPENING = 20_000;
const COMMENT = /#.*/g;
const DOCUMENT =
  /^[\s,]*(?:(?:query|mutation|subscription)\b\s*(?:\w+\s*)?(?:\{|\(\s*\$|@\w)|fragment\s+\w+\s+on\s+\w+\s*[{@]|\{[\s,]*(?:\.\.\.|[a-z_]\w*(?:\s*:\s*[a-z_]\w*)?(?:\s*[{}(@,.]|\s+[a-z_])))/i;
const SELF_EVIDENT_ID = /^(?:sha256:[\da-f]{64}|[\da-f]{64}|[\da-f]{40}|[^~]+~[^~]+~[^~]+)$/;
const HASH = /^[\da-f]{32,}$/;
const STANDARD_FIELD =
  /^(?:id|queryId|operationId|documentId|doc_id|query|variables|operationName|extensions)$/;

/**
 * Whether a request, or a message sent on a socket, may be GraphQL. `body` is its text: JSON, a
 * form, a bare document, or the `operations` field of an upload. Cheap for other traffic.
 */
export function mayBeGraphQL(url: string, body?: string | null): boolean {
  const endpoint = isGraphQLEndpoint(url);
  if (body && !JSON_START.test(body) && isDocument(body)) return true;
  if (!endpoint && !HINT.test(url) && !(body && HINT.test(body))) return false;
  return requestFields(url, body).some((fields) => isOperation(fields, endpoint));
}

/** Turns down most other traffic with one pattern, where `mayBeGraphQL` runs several. */
export function isPlainlyOther(url: string, body: unknown): boolean {
  const isShortJson = typeof body === 'string' && body.length < SHORT_TEXT && body.startsWith('{"');
  return (body == null || (isShortJson && !ANY_SIGN.test(body))) && !ANY_SIGN.test(url);
}

/** The path ends in `graphql` or `gql`, which is reason to trust weaker signs. */
export function isGraphQLEndpoint(url: string): boolean {
  return ENDPOINT.test(url);
}

/** The parameters of each element of a batch, or else of the one operation that it may be. */
export function requestFields(url: string, body?: string | null): RequestFields[] {
  const inUrl = formFields(/^[^?#]*\?([^#]*)/.exec(url)?.[1]);
  if (!body) return [inUrl];
  // Beside a body, an `id` in the address is the app's own business.
  delete inUrl.id;
  if (!JSON_START.test(body)) {
    return [{ ...inUrl, ...(isDocument(body) ? { query: body } : formFields(body)) }];
  }
  const value = jsonOrNothing(body);
  if (Array.isArray(value)) return value.map((element) => Object(element) as RequestFields);
  const fields = Object(value) as RequestFields;
  const onSocket = (fields.type === 'subscribe' || fields.type === 'start') && fields.payload;
  return [onSocket ? (Object(onSocket) as RequestFields) : { ...inUrl, ...fields }];
}

/** Whether it carries the hash of an automatic persisted query. */
export function hasPersistedHash({ extensions }: RequestFields): boolean {
  const value = typeof extensions === 'string' ? jsonOrNothing(extensions) : extensions;
  const { persistedQuery } = Object(value) as RequestFields;
  return Object.keys(Object(persistedQuery)).some((name) => name.endsWith('Hash'));
}

function isOperation(fields: RequestFields, endpoint: boolean): boolean {
  const { query, documentId, variables, operationName } = fields;
  if (hasPersistedHash(fields)) return true;
  const hasVariables = typeof variables === 'string' ? variables[0] === '{' : isMap(variables);
  const accompanied = hasVariables || typeof operationName === 'string';
  if (query && typeof query === 'string') {
    return (
      endpoint ||
      isDocument(query) ||
      fields.persisted === true ||
      fields.persisted === 'true' ||
      (hasVariables && 'operationName' in fields)
    );
  }
  const id = documentId ?? fields.doc_id ?? fields.queryId ?? fields.operationId ?? fields.id;
  if ('jsonrpc' in fields || (typeof id !== 'string' && typeof id !== 'number')) return false;
  if (endpoint || (accompanied && 'doc_id' in fields)) return true;
  // REST has ids too, so here nothing else may stand beside one but the name that Relay adds.
  return (
    typeof id === 'string' &&
    (accompanied || (id === documentId && SELF_EVIDENT_ID.test(id))) &&
    Object.keys(fields).every(
      (name) => STANDARD_FIELD.test(name) || (name === 'name' && HASH.test(id)),
    )
  );
}

function isDocument(text: string): boolean {
  return DOCUMENT.test(text.slice(0, DOCUMENT_OPENING).replace(COMMENT, ''));
}

function isMap(value: unknown): boolean {
  return typeof value === 'object' && !Array.isArray(value);
}

function formFields(text: string | undefined): RequestFields {
  return text ? Object.fromEntries(new URLSearchParams(text)) : {};
}

function jsonOrNothing(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
