import type { Recorder } from '../recorder';
import { safely } from '../safely';
import { readFetchRequest, rememberRequestBodies, type FetchRequest } from './fetch-request';
import { intercept, observe } from './intercept';
import { RequestLog } from './request-log';
import { SIMULATED_HEADERS, type Simulator } from './simulation';
import { watchResponse, watchResponses } from './watch-responses';

// Taken now, because the app may wrap or fake any of them later.
const { Promise, Response, setTimeout } = window;

export function watchFetch(recorder: Recorder, simulate: Simulator): void {
  let resending = false;
  let unanswered = 0;

  function send(request: FetchRequest, proceed: () => Promise<Response>): Promise<Response> {
    const { facts, body, signal } = request;
    const log = new RequestLog(recorder);
    if (resending) facts.resent = true;
    const simulator = resending || signal?.aborted ? undefined : simulate;
    const answer = safely(() => log.openWith(facts, body, simulator));
    const sent = answer ? simulatedResponse(answer, request) : proceed();
    unanswered++;
    return observe(
      sent,
      (response) => {
        unanswered--;
        recorder.requestOfResponse.set(response, log.id);
        watchResponse(response, log, signal);
      },
      (error) => {
        unanswered--;
        log.end(signal?.aborted ? 'aborted' : 'failed', error);
      },
    );
  }

  rememberRequestBodies();
  watchResponses();
  intercept<Window, Promise<Response>>(window, 'fetch', (_, args, proceed) => {
    const request = safely(() => readFetchRequest(args));
    if (request) return send(request, proceed);
    // Observing costs one microtask. One signal can abort this request together with an observed
    // one, and they must then settle in the order that they were made.
    return unanswered ? proceed().then() : proceed();
  });

  const { fetch } = window;
  recorder.onCommand('resend-request', ({ url, method, headers, body, credentials }) => {
    resending = true;
    safely(() =>
      fetch(url, { method, headers, body, credentials: credentials as RequestCredentials })
        .then((response) => response.body?.pipeTo(new WritableStream()))
        .catch(() => undefined),
    );
    resending = false;
  });
}

function simulatedResponse(answer: string, { facts, signal }: FetchRequest): Promise<Response> {
  return new Promise((resolve, reject) => {
    setTimeout(() => {
      const response = new Response(answer, { headers: SIMULATED_HEADERS });
      if (signal?.aborted) reject(signal.reason);
      else resolve(Object.defineProperty(response, 'url', { value: facts.url }));
    });
  });
}
