import { isHashOf } from '../support/hashes';
import { apqLinkIndex } from './checks/apq-link';
import { capitalised, changesInWords, named, stepEvidence } from './checks/wording';
import type { OperationRule } from './rule';

export const changedAfterHash: OperationRule = {
  name: 'changed-after-hash',
  severity: 'error',
  check(operation) {
    const { steps, attempts, sent, sentText, persisted } = operation;
    const apq = apqLinkIndex(operation);
    const id = attempts.find((attempt) => attempt.id !== null)?.id;
    const hashed = steps[apq]?.after.printed;
    const final = steps.at(-1)?.before.printed;
    if (!id || hashed === undefined || final === undefined || hashed === final) return [];
    // A custom `generateHash` may allow for what comes later.
    if (isHashOf(id, final) || (sent?.printed === final && isHashOf(id, sentText ?? ''))) return [];
    const consequence =
      persisted === 'hit'
        ? 'The server knew the hash, so it silently ran the old text.'
        : 'A server that knows the hash silently runs the old text; any other refuses the new one.';
    // What the last link prints is a matter for `hash-mismatch`.
    return steps.slice(0, -1).flatMap((step, index) =>
      index > apq && step.changed
        ? {
            summary: `${capitalised(named(step))} changed the document after the APQ link hashed it: ${changesInWords(step)}. ${consequence}`,
            fix: 'Move that link before the persisted queries link.',
            step: index,
            evidence: [stepEvidence(step)],
          }
        : [],
    );
  },
};
