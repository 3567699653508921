import type { Attempt, Operation } from '../operation';
import { endpointOf } from '../wire/read-request';
import { answerEvidence, answerInWords, quoted } from './checks/wording';
import type { Problem, RecordingRule } from './rule';

/** An answer of the kind that makes a client give up APQ. */
interface Switch {
  operation: Operation;
  attempt: Attempt;
  reported: boolean;
}

export const apqDisabled: RecordingRule = {
  name: 'apq-disabled',
  severity: 'warning',
  checkAll(operations) {
    const switches = new Map<string, Switch>();
    const problems: (Problem & { operation: Operation })[] = [];
    for (const operation of operations) {
      for (const [index, attempt] of operation.attempts.entries()) {
        const mayTrip = attempt.id !== null && maySwitchOff(attempt);
        if (!mayTrip && switches.size === 0) continue;
        const key = `${operation.client?.key ?? operation.frame.source} ${endpointOf(attempt.request.url)}`;
        const last = switches.get(key);
        const later = last && attempt.startTime >= (last.attempt.responseTime ?? Infinity);
        if (attempt.id !== null) {
          // An id sent afterwards shows that APQ is still on.
          if (later && !last.reported) switches.delete(key);
          if (mayTrip && !switches.has(key))
            switches.set(key, { operation, attempt, reported: false });
        } else if (later && !last.reported && attempt.text && wouldHaveSentId(operation, last)) {
          last.reported = true;
          if (!last.attempt.simulated)
            problems.push({ operation, attempt: index, ...describe(last) });
        }
      }
    }
    return problems;
  },
};

/** Apollo's link before 3.7.16 gives up on any 400 or 500. */
function maySwitchOff({ answer, status }: Attempt): boolean {
  return answer.kind === 'not-supported' || status === 400 || status === 500;
}

/** Many clients send some operations as plain text on purpose: mutations and uploads, say. */
function wouldHaveSentId(operation: Operation, tripped: Switch): boolean {
  if (operation === tripped.operation) return true;
  const { steps, name, type } = operation;
  if (steps.some(({ known }) => known === 'persisted-queries')) return true;
  if (tripped.operation.steps.some(({ known }) => known === 'persisted-queries')) return false;
  if (name !== null && name === tripped.operation.name) return true;
  return tripped.attempt.answer.kind === 'not-supported' && type === 'query';
}

function describe({ operation, attempt }: Switch): Problem {
  const unsupported = attempt.answer.kind === 'not-supported';
  const name = operation.name ? quoted(operation.name) : 'an unnamed operation';
  return {
    summary: `This client sent ids and now sends plain text. The response to ${name} switched APQ off: ${answerInWords(attempt)}.`,
    fix: unsupported
      ? 'Turn APQ on in the server, or take it out of the client.'
      : 'Older Apollo links give up APQ after any 400 or 500: use Apollo Client 3.7.16 or later, or narrow the "disable" option.',
    evidence: [answerEvidence(attempt)],
  };
}
