import type { Simulation } from '../../model/commands';
import { hasPersistedHash, requestFields } from '../../model/graphql-traffic';
import { onCommand } from '../recorder';

export const SIMULATED_HEADERS = { 'content-type': 'application/json' };

const NOT_FOUND = refusal('PersistedQueryNotFound', 'NOT_FOUND');
const NOT_SUPPORTED = refusal('PersistedQueryNotSupported', 'NOT_SUPPORTED');

let simulation: Simulation = 'off';

export function serveSimulations(): void {
  let owner: string | undefined;
  onCommand('simulate', (command) => {
    simulation = command.simulation;
    owner = command.reader;
  });
  onCommand('stop', ({ reader }) => {
    if (reader === owner) simulation = 'off';
  });
}

/**
 * The body to answer a request with in place of the server, if any. A request is either answered
 * here or sent as it is, so nothing runs twice. A batch is answered only if the server would turn
 * away every element of it.
 */
export function simulate(url: string, body: string | null): string | undefined {
  const misses = simulation === 'miss-next' || simulation === 'miss-all';
  if (!misses && simulation !== 'not-supported') return undefined;
  const elements = requestFields(url, body);
  if (!elements.every((fields) => hasPersistedHash(fields) && !(misses && fields.query))) {
    return undefined;
  }
  if (simulation === 'miss-next') simulation = 'off';
  const answers = elements.map(() => (misses ? NOT_FOUND : NOT_SUPPORTED)).join();
  return /^\s*\[/.test(body ?? '') ? `[${answers}]` : answers;
}

function refusal(message: string, code: string): string {
  return `{"errors":[{"message":"${message}","extensions":{"code":"PERSISTED_QUERY_${code}"}}]}`;
}
