import type { HeaderMap } from '../../model/primitives';
import type { Recorder } from '../recorder';
import { safely } from '../safely';
import { absoluteUrl } from './fetch-request';
import { afterCall, intercept, listen } from './intercept';
import { graphQLBody } from './request-body';
import { RequestLog, type RequestHead } from './request-log';
import { ResponseBody } from './response-body';
import { answerXhr, forgetAnswer } from './simulated-xhr';
import type { Simulator } from './simulation';

interface Opened {
  method: string;
  url: string;
  headers: HeaderMap;
  synchronous: boolean;
}

interface Sent {
  log: RequestLog;
  body?: ResponseBody;
  /** How much of a stream's text has been split. */
  offset: number;
}

const HEADERS_RECEIVED = 2;
const DONE = 4;

const { stringify } = JSON;
const opened = new WeakMap<XMLHttpRequest, Opened>();
const inFlight = new WeakMap<XMLHttpRequest, Sent>();
const listenedTo = new WeakSet<XMLHttpRequest>();
let catchingUp = false;

export function watchXhr(recorder: Recorder, simulate: Simulator): void {
  const { prototype } = XMLHttpRequest;
  // The app's listeners run before ours. They may edit the response, retry or reuse the object,
  // but only after looking at it.
  for (const name of ['status', 'response', 'responseText']) {
    intercept(prototype, name, (xhr, _, proceed) => (catchUp(xhr), proceed()));
  }
  for (const name of ['open', 'abort']) {
    intercept(prototype, name, (xhr, _, proceed) => {
      catchUp(xhr);
      safely(() => {
        // A failure is known to be one here, and the event that names it may never come.
        inFlight.get(xhr)?.log.end(xhr.readyState === DONE ? 'failed' : 'aborted');
        inFlight.delete(xhr);
        forgetAnswer(xhr, name === 'abort');
      });
      return proceed();
    });
  }
  afterCall(prototype, 'open', (xhr, args) => {
    const synchronous = args.length > 2 && !args[2];
    opened.set(xhr, { method: String(args[0]), url: String(args[1]), headers: {}, synchronous });
  });
  afterCall(prototype, 'setRequestHeader', (xhr, args) => {
    const { headers } = opened.get(xhr) as Opened;
    const name = String(args[0]).toLowerCase();
    headers[name] = (Object.hasOwn(headers, name) ? `${headers[name]}, ` : '') + String(args[1]);
  });
  intercept(prototype, 'send', (xhr, [body], proceed) => {
    if (safely(() => begin(xhr, body))) return undefined;
    try {
      return proceed();
    } catch (error) {
      // A synchronous request fails with no event. Any other is only being sent a second time.
      safely(() => xhr.readyState === DONE && inFlight.get(xhr)?.log.end('failed', error));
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
    const log = new RequestLog(recorder);
    const answer = log.openWith(facts, body, simulate);
    inFlight.set(xhr, { log, offset: 0 });
    if (!listenedTo.has(xhr)) listenTo(xhr);
    if (answer) answerXhr(xhr, url, answer, synchronous, () => catchUp(xhr));
    return !!answer;
  }
}

function listenTo(xhr: XMLHttpRequest): void {
  listenedTo.add(xhr);
  listen(xhr, 'readystatechange', () => catchUp(xhr));
  for (const [type, name, message] of [
    ['error', 'NetworkError', 'The request failed.'],
    ['timeout', 'TimeoutError', 'The request timed out.'],
  ] as const) {
    listen(
      xhr,
      type,
      () => xhr.readyState === DONE && inFlight.get(xhr)?.log.end('failed', { name, message }),
    );
  }
  listen(xhr, 'abort', () => xhr.readyState === DONE && inFlight.get(xhr)?.log.end('aborted'));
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
  if (!sent.body) {
    const lines = xhr.getAllResponseHeaders().matchAll(/([^:\r\n]+): ?(.*)/g);
    const headers = Object.fromEntries([...lines].map((line) => line.slice(1))) as HeaderMap;
    sent.log.respond(status, headers);
    sent.body = new ResponseBody(sent.log, headers['content-type']);
  }
  const { body } = sent;
  const streams = body.split && (!responseType || responseType === 'text');
  if (streams)
    body.split(xhr.responseText.slice(sent.offset, (sent.offset = xhr.responseText.length)));
  if (readyState < DONE) return;
  inFlight.delete(xhr);
  const response: unknown = xhr.response;
  if (streams) body.close();
  // Of JSON the browser keeps only the parsed value, and null if it could not parse it.
  else if (responseType === 'json' && response !== null) body.whole(stringify(response));
  else body.result(response);
}
