import { now } from '../../clock';
import { isString } from '../../guards';
import { getPrototypeOf, hasOwn } from '../../natives';
import type { Transform } from '../access/private-fields';
import { wrapMethod } from '../access/wrap-method';
import { captureDocument } from '../capture/capture-document';
import { defineStep, type StepDefinition } from '../capture/define-step';
import { builtin, describeTransform, type Composite, type Owner } from './describe-transform';
import { documentAfter, type Pipeline, type Run } from './pipeline';
import { replay, traceStep, type Leaf, type Memories, type Work } from './trace-step';

/** The pipeline that the calls on the stack add to. */
export interface Trace extends Owner {
  pipeline: Pipeline;
  /** The innermost `split`, and the side that it took. */
  choice?: Choice;
}

interface Choice {
  composite: Transform;
  isLeft?: boolean;
}

interface Running {
  leaf: Transform;
  work: Work;
}

interface Node {
  role: Composite | StepDefinition;
  memories: Memories;
}

/** Undefined outside a pipeline and inside a leaf, whose inner calls are its own business. */
export let trace: Trace | undefined;
let running: Running | undefined;
/**
 * Rises whenever a transform works, forgets its cache, or could answer in a new way. While it
 * stands still, each document takes the way that it last took.
 */
export let changes = 0;

const nodes = new WeakMap<Transform, Node>();
const builtins = new Map<string, Leaf>();

export function noteChange(): void {
  changes++;
}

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
  while (owner && !hasOwn(owner, 'concat')) owner = getPrototypeOf(owner);
  if (owner) {
    wrapMethod(owner, 'transformDocument', aroundTransform);
    wrapMethod(owner, 'resetCache', (proceed) => (noteChange(), proceed()));
  }
  // An app may hold more than one copy of Apollo Client.
  watchTransformClasses(transform.left);
  watchTransformClasses(transform.right);
}

function aroundTransform(this: Transform, proceed: () => unknown, input: object): unknown {
  return trace ? traceTransform(trace, this, input, proceed) : proceed();
}

function traceTransform(
  outer: Trace,
  transform: Transform,
  input: object,
  proceed: () => unknown,
): unknown {
  const { pipeline, choice } = outer;
  if (choice?.composite.left) {
    // Any other was called by the split's test.
    const { left, right } = choice.composite;
    if (transform !== left && transform !== right) return withTrace(undefined, proceed);
    choice.isLeft = transform === left;
  }
  let node = nodes.get(transform);
  if (!node) {
    node = { role: describeTransform(transform, outer), memories: new WeakMap() };
    nodes.set(transform, node);
    if (!isString(node.role)) wrapMethod(transform, 'transform', aroundWork);
  }
  const { role, memories } = node;
  noteUnseenStep(outer, input);
  if (isString(role)) return traceComposite(outer, transform, role, memories, proceed);
  const work: Work = { hasCacheKey: hasOwn(transform, 'getCacheKey') };
  if (work.hasCacheKey) noteChange();
  const outerRunning = running;
  running = { leaf: transform, work };
  try {
    const call = (): unknown => withTrace(undefined, proceed);
    return traceStep(pipeline, { step: role, memories }, input, call, work);
  } finally {
    running = outerRunning;
  }
}

function aroundWork(this: Transform, proceed: () => unknown, input: object): unknown {
  noteChange();
  if (running?.leaf === this && !running.work.before) {
    running.work.before = captureDocument(input);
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
  const { runs, returned: input } = pipeline;
  const first = runs.length;
  const before = documentAfter(pipeline);
  const skipped = transform.resultCache?.has(input as object);
  const choice: Trace['choice'] = role === 'split' ? { composite: transform } : undefined;
  if (choice) noteChange();
  let output: object;
  try {
    output = withTrace(choice || outer.choice ? { ...outer, choice } : outer, proceed) as object;
    const memory = skipped && memories.get(output);
    if (memory) replay(pipeline, memory, 'skipped');
    noteUnseenStep(outer, output);
  } finally {
    for (let index = first; index < runs.length; index++) {
      const run = runs[index] as Run;
      if (role === 'default') run.secondPass = first > 0 || undefined;
      // A copy, because a composite inside the split remembers the run without this side.
      if (choice?.isLeft !== undefined) {
        runs[index] = { ...run, branch: [choice.isLeft, ...(run.branch ?? [])] };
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
export function traceBuiltin(pipeline: Pipeline, known: string, proceed: () => unknown): unknown {
  let leaf = builtins.get(known);
  if (!leaf) {
    leaf = { step: defineStep(builtin(known)), memories: new WeakMap() };
    builtins.set(known, leaf);
  }
  return traceStep(pipeline, leaf, pipeline.returned, proceed);
}

/** A cache of the app's own may change the document between the steps that can be seen. */
export function noteUnseenStep({ pipeline }: Trace, document: unknown): void {
  if (document !== pipeline.returned) traceBuiltin(pipeline, 'cache', () => document);
}
