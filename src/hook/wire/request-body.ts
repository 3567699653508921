import type { EventOf } from '../../model/events';
import { isGraphQLEndpoint, mayBeGraphQL } from '../../model/graphql-traffic';
import { limits } from '../../model/limits';
import { isString } from '../guards';
import { rememberingTest } from './remembering-test';

export type RequestBody = Pick<EventOf<'request'>, 'body' | 'files' | 'bytes'>;

/** A promise where the body can only be read later, and may then prove not to be GraphQL. */
export type GraphQLBody = RequestBody | Promise<RequestBody | undefined>;

/** Enough of a binary body to see whether it is text that begins as a request would. */
const SNIFFED_BYTES = 64;
const TEXT_START = /^\s*(?:[[{#]|query|mutation|subscription|fragment|\w+=)/;

const decoder = new TextDecoder();
const isEndpoint = rememberingTest(isGraphQLEndpoint);

/** The body of a GraphQL request; undefined for other traffic. */
export function graphQLBody(
  url: string,
  body: unknown,
  contentType: () => string | undefined,
): GraphQLBody | undefined {
  if (body == null || isString(body)) return ofText(url, body ?? null);
  // The tag, unlike `instanceof`, also knows the objects of another frame.
  const kind = ArrayBuffer.isView(body)
    ? 'ArrayBuffer'
    : ((body as ArrayBuffer)[Symbol.toStringTag] as string);
  if (kind === 'URLSearchParams') return ofText(url, String(body));
  if (kind === 'ArrayBuffer') return ofBytes(url, body as ArrayBuffer);
  if (kind === 'FormData') return ofForm(url, body as FormData);
  if (kind !== 'Blob' && kind !== 'File') return undefined;
  const blob = body as Blob;
  const likely =
    isGraphQLEndpoint(url) || /json|graphql|urlencoded/.test(blob.type || (contentType() ?? ''));
  return likely && blob.size <= limits.requestText ? ofLaterText(url, blob.text()) : undefined;
}

export function ofLaterText(url: string, text: Promise<string>): GraphQLBody {
  return text.then((body) => ofText(url, body)).catch(() => undefined);
}

function ofText(url: string, body: string | null): RequestBody | undefined {
  // This is how the common clients begin a body, which then needs no parsing.
  const isUsual = /^\{"(operationName|query)":"\w/.test(body ?? '') && isEndpoint(url);
  return isUsual || mayBeGraphQL(url, body) ? { body } : undefined;
}

function ofBytes(url: string, source: ArrayBuffer | ArrayBufferView): RequestBody | undefined {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  const isText = TEXT_START.test(decoder.decode(bytes.subarray(0, SNIFFED_BYTES)));
  return isText && bytes.length <= limits.requestText
    ? ofText(url, decoder.decode(bytes))
    : undefined;
}

/** An upload, or the parameters as plain fields. No file is read. */
function ofForm(url: string, form: FormData): RequestBody | undefined {
  if (!['operations', 'query', 'variables', 'extensions'].some((name) => form.has(name)))
    return undefined;
  const fields = new URLSearchParams();
  const files: RequestBody['files'] = [];
  for (const [field, value] of form) {
    if (isString(value)) fields.append(field, value);
    else files.push({ field, name: value.name, size: value.size, contentType: value.type });
  }
  const found = ofText(url, fields.get('operations') ?? String(fields));
  return found && { ...found, files };
}
