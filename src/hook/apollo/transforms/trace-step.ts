import { now, TICKS_PER_MS } from '../../clock';
import {
  captureDocument,
  lastCaptured,
  type DocumentDefinition,
} from '../capture/capture-document';
import { captureThrown } from '../capture/capture-thrown';
import type { StepDefinition } from '../capture/define-step';
import { documentAfter, newRun, type Pipeline, type Run } from './pipeline';

/** What a step or a composite did when it last gave out some object. */
interface Memory {
  /** Set where it returned its input. */
  before?: DocumentDefinition;
  runs: Run[];
}

export type Memories = WeakMap<object, Memory>;

/** One leaf, in all the pipelines that it is part of. */
export interface Leaf {
  step: StepDefinition;
  memories: Memories;
}

/** What is learnt of a transform while it is called. A built-in that is no transform has none. */
export interface Work {
  /** Its input when its function began; absent if that did not run. */
  before?: DocumentDefinition;
  start?: number;
  /** A throw from outside its function comes from its own `getCacheKey`. */
  hasCacheKey?: boolean;
}

/** Calls one leaf and adds its run to the pipeline. */
export function traceStep(
  pipeline: Pipeline,
  { step, memories }: Leaf,
  input: unknown,
  proceed: () => unknown,
  work?: Work,
): unknown {
  const start = work ? 0 : now();
  let output: object;
  try {
    output = proceed() as object;
  } catch (error) {
    if (!work || work.before || work.hasCacheKey) {
      const document = work?.before ?? documentAfter(pipeline);
      const threw = captureThrown(error);
      pipeline.runs.push({
        step,
        output: document,
        status: 'ran',
        duration: since(work ? work.start : start),
        threw,
      });
    }
    throw error;
  }
  const memory = memories.get(output);
  pipeline.returned = output;
  if (work ? work.before : !memory) {
    const duration = since(work ? work.start : start);
    const before = work?.before ?? captureDocument(input);
    correctInput(pipeline, before);
    const newObject = !lastCaptured(output) || undefined;
    const left = work ? captureDocument(input) : before;
    const document = output === input ? left : captureDocument(output);
    const mutatedInput = left !== before || undefined;
    const run: Run = { step, output: document, status: 'ran', duration, newObject, mutatedInput };
    memories.set(output, { before: output === input ? before : undefined, runs: [{ ...run }] });
    pipeline.runs.push(run);
  } else if (output !== input) {
    // A later step may have edited the object since: this one's work is what it returned then.
    const document = memory?.runs[0]?.output ?? captureDocument(output);
    pipeline.runs.push(newRun(step, document, 'cached'));
  } else {
    const runs = memory?.runs ?? [newRun(step, pipeline.asWritten, 'skipped')];
    replay(pipeline, memory ?? { runs }, work ? 'skipped' : 'cached');
  }
  return output;
}

/**
 * Adds the runs of what did not work again, because it met an object that it once returned. If it
 * edited that object in place then, the edit is still there and still its own.
 */
export function replay(pipeline: Pipeline, { before, runs }: Memory, status: Run['status']): void {
  const current = documentAfter(pipeline);
  for (const earlier of runs) {
    const run = newRun(
      earlier.step,
      before === current ? earlier.output : current,
      status,
      earlier,
    );
    if (before !== current) run.mutatedInput = undefined;
    pipeline.runs.push(run);
  }
}

function since(start: number | undefined): number {
  return start ? (now() - start) / TICKS_PER_MS : 0;
}

/** Earlier steps answered from memory, and this is what they really handed on. */
function correctInput(pipeline: Pipeline, actual: DocumentDefinition): void {
  const assumed = documentAfter(pipeline);
  if (assumed === actual) return;
  const { runs } = pipeline;
  let index = runs.length;
  while (runs[--index]?.output === assumed) {
    runs[index] = { ...(runs[index] as Run), output: actual };
  }
  if (index < 0 && pipeline.asWritten === assumed) pipeline.asWritten = actual;
}
