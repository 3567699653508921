import { isGraphQLEndpoint, isPlainlyOther } from '../../model/graphql-traffic';
import { limits } from '../../model/limits';
import type { HeaderMap } from '../../model/primitives';
import { getPrototypeOf, keys } from '../natives';
import { safely } from '../safely';
import { appendHeader, headerMap } from './header-map';
import { afterCall, afterConstruction } from './intercept';
import { graphQLBody, ofLaterText, type GraphQLBody } from './request-body';
import type { RequestHead } from './request-log';
import { relay } from './watch-streams';

export interface FetchRequest {
  facts: RequestHead;
  body: GraphQLBody;
  signal: AbortSignal | null | undefined;
}

// Taken now, because the app may replace them later.
const { Headers, URL } = window;

/** What each `Request` was given as its body: `clone` would change how the browser sends it. */
const givenBodies = new WeakMap<object, unknown>();
let resolved: [url?: string, base?: string, absolute?: string] = [];

export function rememberRequestBodies(): void {
  afterConstruction('Request', (request, [input, init]) => {
    givenBodies.set(
      request,
      (init as RequestInit | undefined)?.body ?? givenBodies.get(input as object),
    );
  });
  afterCall(Request.prototype, 'clone', (request, _, copy: Request) => {
    givenBodies.set(copy, givenBodies.get(request));
  });
}

/** Reads the arguments of `fetch`; undefined for traffic that is not GraphQL. */
export function readFetchRequest(args: unknown[]): FetchRequest | undefined {
  const input = args[0] as Request;
  const init = args[1] as RequestInit | null | undefined;
  const request = typeof input === 'object' && 'bodyUsed' in input ? input : undefined;
  const url = request ? request.url : String(input);
  const given = init?.body ?? (request && givenBodies.get(request));
  // The address of the latest GraphQL request is not worth the look.
  if (!request && url !== resolved[0] && isPlainlyOther(url, given)) return undefined;
  const readHeaders = (): HeaderMap => givenHeaders(init?.headers ?? request?.headers);
  const body =
    graphQLBody(url, given, () => readHeaders()['content-type']) ??
    (isGraphQLEndpoint(url) ? hiddenBody(url, args, request) : undefined);
  if (!body) return undefined;
  return {
    facts: {
      transport: 'fetch',
      method: String(init?.method ?? request?.method ?? 'GET').toUpperCase(),
      url: absoluteUrl(url),
      headers: readHeaders(),
      credentials: init?.credentials ?? request?.credentials,
    },
    body,
    signal: init?.signal === undefined ? request?.signal : init.signal,
  };
}

/** As the browser requests it, so without a fragment. */
export function absoluteUrl(url: string): string {
  const base = document.baseURI;
  // Most apps have one endpoint.
  if (url !== resolved[0] || base !== resolved[1]) {
    resolved = [url, base, new URL(url, base).href.replace(/#.*/, '')];
  }
  return resolved[2] as string;
}

function givenHeaders(headers: HeadersInit = {}): HeaderMap {
  const map: HeaderMap = {};
  // An iterator can be read only once, and that is for the browser.
  if (typeof (headers as HeaderMap).next === 'function') return map;
  if (getPrototypeOf(headers) !== Object.prototype) return headerMap(new Headers(headers));
  for (const name of keys(headers)) appendHeader(map, name, (headers as HeaderMap)[name]);
  return map;
}

/** A stream, or the body of a `Request` that was made out of our sight. */
function hiddenBody(url: string, args: unknown[], request?: Request): GraphQLBody | undefined {
  const init = args[1] as RequestInit | undefined;
  const given = init?.body ?? givenBodies.get(request as object);
  if (given && !(given instanceof ReadableStream)) return undefined;
  if (!init?.body) return request?.body ? ofLaterText(url, request.clone().text()) : undefined;
  const text = new Promise<string>((resolve) => {
    const decoder = new TextDecoder();
    let sent = '';
    const body = relay(given as ReadableStream, ({ done, value }) =>
      safely(() => {
        if (sent.length <= limits.requestText) sent += decoder.decode(value, { stream: !done });
        if (done) resolve(sent);
      }),
    );
    args[1] = { ...init, body };
  });
  return ofLaterText(url, text);
}
