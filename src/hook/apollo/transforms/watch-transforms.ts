import type { Cache, QueryManager } from '../access/private-fields';
import { sourceOf, wrapMethod } from '../access/wrap-method';
import { captureDocument } from '../capture/capture-document';
import { pipelines, type Pipeline } from './pipeline';
import {
  changes,
  noteChange,
  noteUnseenStep,
  trace,
  traceBuiltin,
  watchTransformClasses,
  withTrace,
} from './trace-transform';

/** The latest pipeline of each document as written, for each manager or old cache. */
type Latest = WeakMap<object, Pipeline>;

/** Files a pipeline for each document that the client transforms, for whatever purpose. */
export function watchTransforms(
  manager: QueryManager,
  cache: Cache,
  onThrow: (pipeline: Pipeline, error: unknown) => void,
): void {
  const latest: Latest = new WeakMap();

  function follow(given: object, work: (pipeline: Pipeline) => unknown): unknown {
    const earlier = latest.get(given);
    // As first captured: a step may since have edited a part that its input shares with it.
    const pipeline = emptyPipeline(given, earlier);
    let output: object;
    try {
      output = work(pipeline) as object;
    } catch (error) {
      onThrow(pipeline, error);
      throw error;
    }
    if (earlier && !earlier.claimed) creditEarlierWork(pipeline, earlier);
    latest.set(given, pipeline);
    pipelines.set(output, pipeline);
    return output;
  }

  if (manager.documentTransform) {
    watchTransformClasses(manager.documentTransform);
    const { transformDocument } = cache;
    // A cache of the app's own may answer in a new way at any time.
    const isApollos = sourceOf(transformDocument).includes('addFragmentsToDocument');
    wrapMethod(manager, 'transform', (proceed, given: object) => {
      const earlier = latest.get(given);
      const isSteady = isApollos && cache.transformDocument === transformDocument;
      if (!isSteady || earlier?.changesBefore !== changes) {
        return follow(given, (pipeline) => withTrace({ pipeline, manager, cache }, proceed));
      }
      const output = withTrace(undefined, proceed) as object;
      pipelines.set(output, earlier);
      return output;
    });
    wrapMethod(cache, 'addFragmentsToDocument', (proceed, input: object) => {
      if (!trace || !cache.config?.fragments) return proceed();
      noteChange();
      noteUnseenStep(trace, input);
      return traceBuiltin(trace.pipeline, 'fragment-registry', proceed);
    });
  } else {
    // Before 3.8 the cache's own transform is the only one, and it meets its results again.
    const known = cache.addTypename === undefined ? 'cache' : 'typename';
    wrapMethod(cache, 'transformDocument', (proceed, given: object) =>
      pipelines.has(given) || cache.addTypename === false
        ? proceed()
        : follow(given, (pipeline) => traceBuiltin(pipeline, known, proceed)),
    );
  }

  // In 3.7 this adds registered fragments. Otherwise only a cache of the app's own does anything.
  wrapMethod(cache, 'transformForLink', (proceed, input: object) => {
    const output = proceed() as object;
    if (output === input) return output;
    const earlier = pipelineOf(input);
    const pipeline = { ...earlier, runs: [...earlier.runs], repeat: undefined };
    const isRegistry = !manager.documentTransform && cache.config?.fragments;
    traceBuiltin(pipeline, isRegistry ? 'fragment-registry' : 'cache', () => output);
    earlier.claimed = true;
    pipelines.set(output, pipeline);
    return output;
  });
}

/** How a document came to be; one that no step made is as it was written. */
export function pipelineOf(document: object): Pipeline {
  return pipelines.get(document) ?? emptyPipeline(document);
}

export function emptyPipeline(given: object, earlier?: Pipeline): Pipeline {
  const asWritten = earlier?.asWritten ?? captureDocument(given);
  return { given, asWritten, runs: [], returned: given, claimed: false, changesBefore: changes };
}

/** Apollo transforms early and again when it fetches: the work was done for the same operation. */
function creditEarlierWork(pipeline: Pipeline, earlier: Pipeline): void {
  pipeline.runs = pipeline.runs.map((run, index) => {
    const first = earlier.runs[index];
    const same = first?.step === run.step && first.output === run.output;
    return same && first.status === 'ran' && run.status !== 'ran' ? first : run;
  });
}
