import { setTimeout as sleep } from 'node:timers/promises';
import type { HeaderMap } from '../../model/primitives';
import { CommandError, reasonOf } from '../support/command-error';

const REQUEST_TIMEOUT_MS = 30_000;
const RETRY_DELAYS_MS = [500, 2000];
/** Those after which OTLP/HTTP tells a client to try again. */
const RETRYABLE_STATUSES = [429, 502, 503, 504];

export interface Collector {
  url: URL;
  headers: HeaderMap;
}

/** Posts each request to the collector. A URL with no path gets the standard one. */
export async function sendTraces(collector: Collector, requests: Iterable<string>): Promise<void> {
  const url = new URL(collector.url);
  if (url.pathname === '/') url.pathname = '/v1/traces';
  const headers = { ...basicAuthorization(url), ...collector.headers };
  url.username = url.password = '';
  try {
    for (const body of requests) await post(url, headers, body);
  } catch (error) {
    const reason = reasonOf((error as Error).cause ?? error) || 'the connection failed';
    throw new CommandError(`Cannot send traces to ${url.origin}${url.pathname}: ${reason}`);
  }
}

function basicAuthorization({ username, password }: URL): HeaderMap {
  if (!username) return {};
  const pair = [username, password].map(decodeURIComponent).join(':');
  return { authorization: `Basic ${Buffer.from(pair).toString('base64')}` };
}

async function post(url: URL, headers: HeaderMap, body: string, tries = 0): Promise<void> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body,
    // A redirect would take the headers and the traces somewhere that the user did not name.
    redirect: 'manual',
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  const answer = (await response.json().catch(() => null)) as CollectorAnswer | null;
  const delay = RETRY_DELAYS_MS[tries];
  if (delay && RETRYABLE_STATUSES.includes(response.status)) {
    await sleep(delay);
    return post(url, headers, body, tries + 1);
  }
  if (!response.ok) throw new Error(`the collector answered with status ${response.status}`);
  const { rejectedSpans, errorMessage = 'no reason given' } = answer?.partialSuccess ?? {};
  if (Number(rejectedSpans) > 0) {
    throw new Error(`the collector rejected ${rejectedSpans} spans: ${errorMessage}`);
  }
}

interface CollectorAnswer {
  partialSuccess?: { rejectedSpans?: number | string; errorMessage?: string };
}
