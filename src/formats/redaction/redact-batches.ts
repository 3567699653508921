import type { Batch } from '../../model/events';
import { followHashes } from './follow-hashes';
import { redactDocumentText } from './text/redact-document';
import { redactEvent } from './redact-event';
import { Secrets } from './text/secrets';

/**
 * Events with their credentials hidden, from which the analysis draws the same operations,
 * outcomes, sizes and findings. Equal secrets get equal placeholders, and others get other ones.
 */
export function redactBatches(batches: readonly Batch[], secrets = new Secrets(true)): Batch[] {
  secrets.reserveNumbersIn(batches);
  for (const { events } of batches) for (const event of events) redactEvent(event, secrets);
  followHashes(secrets, (text) => redactDocumentText(text, secrets));
  return batches.map(({ source, events }) => ({
    source,
    events: events.map((event) => redactEvent(event, secrets)),
  }));
}
