import { findClients } from './access/find-clients';
import { serveResends } from './operations/resend';
import { watchClient } from './operations/watch-client';

/** Observes every Apollo Client that this frame makes from now on. */
export function watchApollo(): void {
  serveResends();
  findClients((client, manager) =>
    watchClient({ client, manager, reference: new WeakRef(client), leaders: [] }),
  );
}
