import type { HeaderMap, Thrown } from '../../model/primitives';
import { apply, fromEntries, stringify } from '../natives';
import { safely } from '../safely';
import { absoluteUrl } from './fetch-request';
import { appendHeader } from './header-map';
import { afterCall, intercept, listen } from './intercept';
import { graphQLBody } from './request-body';
import { createRequestLog, type RequestLog, type RequestHead } from './request-log';
import { createResponseBody, type ResponseBody } from './response-body';
import { answerXhr, forgetAnswer } from './simulated-xhr';

interface Opened {
  method: string;
  url: string;
  headers: HeaderMap;
  synchronous: boolean;
}

interface Sent {
  log: RequestLog;
  responseBody?: ResponseBody;
  /** How much of a stream's text has been split. */
  offset: number;
}

const HEADERS_RECEIVED = 2;
const DONE = 4;

const opened = new WeakMap<XMLHttpRequest, Opened>();
const inFlight = new WeakMap<XMLHttpRequest, Sent>();
const listenedTo = new WeakSet<XMLHttpRequest>();
let catchingUp = false;

export function watchXhr(): void {
  const { prototype } = XMLHttpRequest;
  // The app's listeners run before ours. They may edit the response, retry or reuse the object,
  // but only after looking at it.
  for (const name of ['status', 'response', 'responseText']) {
    intercept(prototype, name, (original, xhr, args) => (catchUp(xhr), apply(original, xhr, args)));
  }
  for (const name of ['open', 'abort']) {
    intercept(prototype, name, (original, xhr, args) => {
      catchUp(xhr);
      safely(() => {
        // A failure is known to be one here, and the event that names it may never come.
        inFlight.get(xhr)?.log.finish(xhr.readyState === DONE ? 'failed' : 'aborted');
        inFlight.delete(xhr);
        forgetAnswer(xhr, name === 'abort');
      });
      return apply(original, xhr, args);
    });
  }
  afterCall(prototype, 'open', (xhr, args) => {
    const synchronous = args.length > 2 && !args[2];
    opened.set(xhr, { method: String(args[0]), url: String(args[1]), headers: {}, synchronous });
  });
  afterCall(prototype, 'setRequestHeader', (xhr, [name, value]) =>
    appendHeader((opened.get(xhr) as Opened).headers, name, value),
  );
  intercept(prototype, 'send', (original, xhr, args) => {
    if (safely(() => begin(xhr, args[0]))) return undefined;
    try {
      return apply(original, xhr, args);
    } catch (error) {
      // A synchronous request fails with no event. Any other is only being sent a second time.
      safely(() => xhr.readyState === DONE && inFlight.get(xhr)?.log.finish('failed', error));
      throw error;
    }
  });

  /** True if a simulation has answered, so that nothing must be sent. */
  function begin(xhr: XMLHttpRequest, given: unknown): boolean {
    const request = opened.get(xhr);
    if (!request || !opened.delete(xhr)) return false;
    const { headers, synchronous } = request;
    const method = request.method.toUpperCase();
    const body = graphQLBody(
      request.url,
      method === 'GET' ? null : given,
      () => headers['content-type'],
    );
    if (!body) return false;
    const url = absoluteUrl(request.url);
    const credentials = xhr.withCredentials ? 'include' : undefined;
    const facts: RequestHead = { transport: 'xhr', method, url, headers, credentials };
    const log = createRequestLog();
    const answer = log.begin(facts, body);
    inFlight.set(xhr, { log, offset: 0 });
    if (!listenedTo.has(xhr)) listenTo(xhr);
    if (answer) answerXhr(xhr, url, answer, synchronous, () => catchUp(xhr));
    return !!answer;
  }
}

function listenTo(xhr: XMLHttpRequest): void {
  listenedTo.add(xhr);
  listen(xhr, 'readystatechange', () => catchUp(xhr));
  const endOn = (type: string, reason: 'failed' | 'aborted', error?: Thrown): void =>
    listen(
      xhr,
      type,
      () => xhr.readyState === DONE && inFlight.get(xhr)?.log.finish(reason, error),
    );
  endOn('error', 'failed', { name: 'NetworkError', message: 'The request failed.' });
  endOn('timeout', 'failed', { name: 'TimeoutError', message: 'The request timed out.' });
  endOn('abort', 'aborted');
}

function catchUp(xhr: XMLHttpRequest): void {
  const sent = inFlight.get(xhr);
  if (!sent || catchingUp) return;
  catchingUp = true;
  safely(() => recordProgress(xhr, sent));
  catchingUp = false;
}

function recordProgress(xhr: XMLHttpRequest, sent: Sent): void {
  const { readyState, responseType, status } = xhr;
  if (readyState < HEADERS_RECEIVED || !status) return;
  if (!sent.responseBody) {
    const lines = xhr.getAllResponseHeaders().matchAll(/([^:\r\n]+): ?(.*)/g);
    const headers = fromEntries([...lines].map((line) => line.slice(1))) as HeaderMap;
    sent.log.respond(status, headers);
    sent.responseBody = createResponseBody(sent.log, headers['content-type']);
  }
  const { responseBody: body } = sent;
  const streams = body.splitter && (!responseType || responseType === 'text');
  if (streams)
    body.splitter?.(xhr.responseText.slice(sent.offset, (sent.offset = xhr.responseText.length)));
  if (readyState < DONE) return;
  inFlight.delete(xhr);
  const response: unknown = xhr.response;
  if (streams) body.finish();
  // Of JSON the browser keeps only the parsed value, and null if it could not parse it.
  else body.whole(responseType === 'json' && response !== null ? stringify(response) : response);
}
