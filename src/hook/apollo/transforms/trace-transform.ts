import { now } from '../../clock';
import type { Recorder } from '../../recorder';
import type { Transform } from '../access/private-fields';
import { wrapMethod } from '../access/wrap-method';
import { captureDocument } from '../capture/capture-document';
import { defineStep, type StepDefinition } from '../capture/define-step';
import { builtin, describeTransform, type Composite, type Owner } from './describe-transform';
import { documentAfter, type Pipeline, type Run } from './pipeline';
import { replay, traceStep, type Leaf, type Memories, type Work } from './trace-step';

/** The pipeline that the calls on the stack add to. */
export interface Trace extends Owner {
  recorder: Recorder;
  pipeline: Pipeline;
  /** The innermost `split`, and the side that it took. */
  split?: { transform: Transform; left?: boolean };
}

/** Undefined outside a pipeline and inside a leaf, whose inner calls are its own business. */
export let trace: Trace | undefined;
let running: { transform: Transform; recorder: Recorder; work: Work } | undefined;

const nodes = new WeakMap<Transform, { role: Composite | StepDefinition; memories: Memories }>();
const builtins = new Map<string, Leaf>();

export function withTrace<Result>(inner: Trace | undefined, proceed: () => Result): Result {
  const outer = trace;
  trace = inner;
  try {
    return proceed();
  } finally {
    trace = outer;
  }
}

/** Wrapping the prototype sees each nested call, also in 3.8, where composites are closed. */
export function watchTransformClasses(transform: Transform | undefined): void {
  if (!transform) return;
  let owner: Transform | null = transform;
  while (owner && !Object.hasOwn(owner, 'concat')) owner = Object.getPrototypeOf(owner);
  if (owner) wrapMethod(owner, 'transformDocument', aroundTransform);
  // An app may hold more than one copy of Apollo Client.
  watchTransformClasses(transform.left);
  watchTransformClasses(transform.right);
}

function aroundTransform(proceed: () => unknown, [input]: [object], transform: Transform): unknown {
  const outer = trace;
  if (!outer) return proceed();
  const { recorder, pipeline, split } = outer;
  if (split?.transform.left) {
    // Any other was called by the split's test.
    const { left, right } = split.transform;
    if (transform !== left && transform !== right) return withTrace(undefined, proceed);
    split.left = transform === left;
  }
  let node = nodes.get(transform);
  if (!node) {
    node = { role: describeTransform(recorder, transform, outer), memories: new WeakMap() };
    nodes.set(transform, node);
    if (typeof node.role === 'object') wrapMethod(transform, 'transform', aroundWork);
  }
  const { role, memories } = node;
  noteUnseenStep(outer, input);
  if (typeof role === 'string') return traceComposite(outer, transform, role, memories, proceed);
  const work: Work = { hasCacheKey: Object.hasOwn(transform, 'getCacheKey') };
  const outerRunning = running;
  running = { transform, recorder, work };
  try {
    const call = (): unknown => withTrace(undefined, proceed);
    return traceStep(recorder, pipeline, { step: role, memories }, input, call, work);
  } finally {
    running = outerRunning;
  }
}

function aroundWork(proceed: () => unknown, [input]: [object], transform: Transform): unknown {
  if (running?.transform === transform && !running.work.before) {
    running.work.before = captureDocument(running.recorder, input);
    running.work.start = now();
  }
  return proceed();
}

function traceComposite(
  outer: Trace,
  transform: Transform,
  role: Composite,
  memories: Memories,
  proceed: () => unknown,
): unknown {
  const { pipeline } = outer;
  const { runs, output: input } = pipeline;
  const first = runs.length;
  const before = documentAfter(pipeline);
  const skipped = transform.resultCache?.has(input as object);
  const split: Trace['split'] = role === 'split' ? { transform } : undefined;
  let output: object;
  try {
    output = withTrace(split || outer.split ? { ...outer, split } : outer, proceed) as object;
    const memory = skipped && memories.get(output);
    if (memory) replay(pipeline, memory, 'skipped');
    noteUnseenStep(outer, output);
  } finally {
    for (let index = first; index < runs.length; index++) {
      const run = runs[index] as Run;
      if (role === 'default') run.secondPass = first > 0 || undefined;
      // A copy, because a composite inside the split remembers the run without this side.
      if (split?.left !== undefined) {
        runs[index] = { ...run, branch: [split.left, ...(run.branch ?? [])] };
      }
    }
  }
  if (!skipped && (output === input || !memories.has(output))) {
    memories.set(output, {
      before: output === input ? before : undefined,
      runs: runs.slice(first),
    });
  }
  return output;
}

/** Calls a built-in that is no `DocumentTransform`. */
export function traceBuiltin(
  recorder: Recorder,
  pipeline: Pipeline,
  known: string,
  proceed: () => unknown,
): unknown {
  let leaf = builtins.get(known);
  if (!leaf) {
    leaf = { step: defineStep(recorder, builtin(known)), memories: new WeakMap() };
    builtins.set(known, leaf);
  }
  return traceStep(recorder, pipeline, leaf, pipeline.output, proceed);
}

/** A cache of the app's own may change the document between the steps that can be seen. */
export function noteUnseenStep({ recorder, pipeline }: Trace, document: unknown): void {
  if (document !== pipeline.output) traceBuiltin(recorder, pipeline, 'cache', () => document);
}
