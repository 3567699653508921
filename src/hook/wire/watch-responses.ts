import { apply, parse, setTimeout, stringify } from '../natives';
import { safely } from '../safely';
import { afterCall, afterConstruction, intercept, listen, observe } from './intercept';
import { rememberingTest } from './remembering-test';
import type { ResponseLog } from './request-log';
import { createResponseBody, type ResponseBody } from './response-body';
import { branches, fork, share, watchStreams, type Branch } from './watch-streams';

/** An app that wants a body asks for it at once. After both delays we read a copy ourselves. */
const CHECK_DELAY_MS = 100;
const COPY_DELAY_MS = 30;
/** When a body that we can neither see nor copy is given up. */
const UNREAD_DELAY_MS = 1_000;

// Taken now, because the app may wrap or fake any of them later.
const { Response } = window;
const { clone, json, text } = Response.prototype;

/** Responses whose stream the app holds: `clone` would lock that stream. */
const exposed = new WeakSet<Response>();
/** Responses that have just come. They share a timer, because one each costs more than the rest. */
const arrivals: [Response, ResponseBody][] = [];

const isJsonType = rememberingTest((type) => /^application\/[\w+-]*json/i.test(type));

/** Watches the app read the responses given to `watchResponse`, so that none is read twice. */
export function watchResponses(): void {
  const { prototype } = Response;
  for (const name of ['text', 'json', 'arrayBuffer', 'bytes', 'blob']) {
    // One read and one parse then serve both the app and us.
    const readsText = name === 'json' && String(json).includes('[native code]');
    intercept<Response, Promise<unknown>>(prototype, name, (original, response, args) => {
      const body = branches.get(response)?.responseBody;
      if (!body || !isReadable(response)) return apply(original, response, args);
      body.claimed = true;
      return observe<unknown>(
        readsText ? text.call(response) : apply(original, response, args),
        name === 'json' && !readsText ? (result) => body.whole(stringify(result)) : body.whole,
        body.fail,
        readsText ? parseBody : undefined,
      );
    });
  }
  afterCall(prototype, 'clone', (response, _, copy: Response) => fork(response, copy));
  afterCall(prototype, 'body', (response, _, stream: object | null) => {
    if (stream && share(response, stream)) exposed.add(response);
  });
  // Wrappers of `fetch` rebuild a response around its stream to change its headers.
  afterConstruction('Response', (response, [stream]) => {
    if (share(stream, response)) exposed.add(response);
  });
  watchStreams();
}

export function watchResponse(
  response: Response,
  log: ResponseLog,
  signal?: AbortSignal | null,
): void {
  const { headers, status } = response;
  log.respond(status || null, headers);
  if (!status) return log.finish('unread');
  const contentType = headers.get('content-type') ?? '';
  const isJson = isJsonType(contentType);
  const body = createResponseBody(log, isJson ? undefined : contentType, signal);
  branches.set(response, {
    responseBody: body,
    offset: 0,
    fetched: response,
    requestId: log.id,
    isJson,
  });
  // A client may stop a stream between two reads, and then no read fails.
  if (body.splitter && signal) listen(signal, 'abort', () => body.fail(signal.reason));
  if (arrivals.push([response, body]) === 1) setTimeout(checkArrivals, CHECK_DELAY_MS);
}

/** What is known of a response that `fetch` gave, and not of a copy. */
export function fetchedAs(response: object | undefined): Branch | undefined {
  const branch = branches.get(response as object);
  return branch?.fetched === response ? branch : undefined;
}

function checkArrivals(): void {
  for (const [response, body] of arrivals.splice(0)) {
    if (!body.claimed) setTimeout(() => safely(() => readIfIgnored(response, body)), COPY_DELAY_MS);
  }
}

function isReadable(response: Response): boolean {
  return !response.bodyUsed && !(exposed.has(response) && response.body?.locked);
}

function parseBody(whole: unknown): unknown {
  try {
    return parse(whole as string);
  } catch {
    // For the browser's own error.
    return json.call(new Response(whole as string));
  }
}

/** A copy of a stream would be read with no end and no backpressure, so none is made. */
function readIfIgnored(response: Response, body: ResponseBody): void {
  if (body.claimed) return;
  if (body.splitter || exposed.has(response) || response.bodyUsed) {
    setTimeout(() => safely(() => body.claimed || body.giveUp()), UNREAD_DELAY_MS);
    return;
  }
  const stream = clone.call(response).body;
  if (!stream) return body.finish();
  branches.set(stream, { responseBody: body, offset: 0 });
  const copying = new AbortController();
  body.onCancel = () => copying.abort();
  stream.pipeTo(new WritableStream(), copying).catch(() => undefined);
}
