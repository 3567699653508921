import type { Recorder } from '../recorder';
import { findClients } from './access/find-clients';
import { functionOf } from './capture/define-step';
import { serveResends } from './operations/resend';
import { watchClient } from './operations/watch-client';

/** Observes every Apollo Client that this frame makes from now on. */
export function watchApollo(recorder: Recorder): void {
  recorder.functionOf = functionOf;
  serveResends(recorder);
  findClients((client, manager) => watchClient({ recorder, client, manager }));
}
