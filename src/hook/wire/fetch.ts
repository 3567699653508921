import { apply, defineProperty, setTimeout } from '../natives';
import { onCommand } from '../recorder';
import { safely } from '../safely';
import { readFetchRequest, rememberRequestBodies, type FetchRequest } from './fetch-request';
import { intercept, observe } from './intercept';
import { createRequestLog, type ResponseLog } from './request-log';
import { joinSharedStream, sharedStreamLog } from './shared-event-stream';
import { SIMULATED_HEADERS } from './simulation';
import { watchResponse, watchResponses } from './watch-responses';

const ACCEPTED = 202;

// Taken now, because the app may wrap or fake any of them later.
const { Promise, Response } = window;

export function watchFetch(): void {
  let resending = false;
  let unanswered = 0;

  function send(request: FetchRequest, proceed: () => Promise<Response>): Promise<Response> {
    const { facts, body, signal } = request;
    const log = createRequestLog();
    if (resending) facts.resent = true;
    const answer = safely(() => log.begin(facts, body, resending || signal?.aborted));
    const shares = 'body' in body && safely(() => joinSharedStream(facts.headers, body.body, log));
    const sent = answer ? simulatedResponse(answer, request) : proceed();
    return watch(sent, log, signal, (response) => {
      if (shares && response.status === ACCEPTED) log.respond(ACCEPTED, response.headers);
      else watchResponse(response, log, signal);
    });
  }

  function watch(
    sent: Promise<Response>,
    log: ResponseLog,
    signal: AbortSignal | null | undefined,
    onResponse = (response: Response): void => watchResponse(response, log, signal),
  ): Promise<Response> {
    unanswered++;
    return observe(
      sent,
      (response) => {
        unanswered--;
        onResponse(response);
      },
      (error) => {
        unanswered--;
        log.finish(signal?.aborted ? 'aborted' : 'failed', error);
      },
    );
  }

  rememberRequestBodies();
  watchResponses();
  intercept<Window, Promise<Response>>(window, 'fetch', (original, self, args) => {
    const found = recognise(args);
    if (found && 'facts' in found) return send(found, () => apply(original, self, args));
    const sent = apply(original, self, args);
    if (found) return watch(sent, found, (args[1] as RequestInit).signal);
    // Observing costs one microtask. One signal can abort this request together with an observed
    // one, and they must then settle in the order that they were made.
    return unanswered ? observe(sent) : sent;
  });

  const { fetch } = window;
  onCommand('resend-request', ({ url, method, headers, body, credentials }) => {
    resending = true;
    safely(() =>
      fetch(url, { method, headers, body, credentials: credentials as RequestCredentials })
        .then((response) => response.body?.pipeTo(new WritableStream()))
        .catch(() => undefined),
    );
    resending = false;
  });
}

/** Every request of the page comes here, so it spares the closure that `safely` needs. */
function recognise(args: unknown[]): FetchRequest | ResponseLog | undefined {
  try {
    return readFetchRequest(args) ?? sharedStreamLog(args[0], args[1] as RequestInit | undefined);
  } catch {
    return undefined;
  }
}

function simulatedResponse(answer: string, { facts, signal }: FetchRequest): Promise<Response> {
  return new Promise((resolve, reject) => {
    setTimeout(() => {
      const response = new Response(answer, { headers: SIMULATED_HEADERS });
      defineProperty(response, 'url', { value: facts.url });
      if (signal?.aborted) reject(signal.reason);
      else resolve(response);
    });
  });
}
