import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import type { Pipeline, Run } from '../transforms/pipeline';

/** A pipeline as an event holds it. */
interface Listed {
  runs: Run[];
  transforms: EventOf<'operation'>['transforms'];
  /** The client, the document as written, and all that the runs name. */
  uses: DefinitionEvent[];
}

/** By the document as written. Repeats are alike, and sharing one list keeps the buffer small. */
const latest = new WeakMap<object, Listed>();

export function listRuns({ given, asWritten, runs }: Pipeline, client: DefinitionEvent): Listed {
  const last = latest.get(given);
  if (last?.uses[0] === client && last.uses[1] === asWritten && areAlike(last.runs, runs))
    return last;
  const uses = new Set<DefinitionEvent>([client, asWritten]);
  const transforms = runs.slice(0, limits.operationParts).map(({ step, output, ...rest }) => {
    uses.add(step).add(output);
    return { ...rest, step: step.id, document: output.id };
  });
  const listed = { runs, transforms, uses: [...uses] };
  latest.set(given, listed);
  return listed;
}

/** Whether an earlier operation was given this very object. */
export function wasListed(given: object): boolean {
  return latest.has(given);
}

function areAlike(earlier: Run[], later: Run[]): boolean {
  return (
    earlier.length === later.length &&
    earlier.every(({ step, output, status, branch }, index) => {
      const run = later[index] as Run;
      const isSame = step === run.step && output === run.output && status === run.status;
      return isSame && status !== 'ran' && branch?.join() === run.branch?.join();
    })
  );
}
