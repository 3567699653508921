import { isObject } from '../../guards';
import { isArray } from '../../natives';
import { safely } from '../../safely';
import type { Fetched, Options } from '../access/private-fields';
import { tapObservable } from '../access/tap-observable';
import { wrapMethod } from '../access/wrap-method';
import { captureValue, captureVariables, type Captured } from '../capture/capture-value';
import type { Pipeline } from '../transforms/pipeline';
import { pipelineOf } from '../transforms/watch-transforms';
import { whileAsking, type Asked, type Trigger } from './asked';
import { observeOperation, type Site } from './observed-operation';
import { documentInfo } from './watch-dispatch';

interface Fetch {
  asWritten: unknown;
  variablesText: string;
}

const byNetworkStatus: Record<number, Trigger> = { 3: 'fetch-more', 4: 'refetch', 6: 'poll' };
const byFetchType: Record<number, Trigger> = { 2: 'refetch', 3: 'poll' };

/** What each watched query last fetched. */
const lastFetches = new WeakMap<object, Fetch>();
/** The cache gives the same object for as long as its data is the same. */
const cachedResults = new WeakMap<object, Captured>();

/** Notes why each query is fetched, and records those that the cache answers, from 3.0 on. */
export function watchFetches(site: Site): void {
  const { manager } = site;
  wrapMethod(manager, 'fetchObservableWithInfo', (proceed, options: Options, more?: Options) =>
    whileAsking({ askedWith: options, why: byNetworkStatus[more?.networkStatus ?? 0] }, proceed),
  );
  wrapMethod(
    manager,
    'fetchQueryByPolicy',
    (proceed, first: object, second: object, status?: number) => {
      const isFour = !!manager.fetchObservableWithInfo;
      const options = (isFour ? first : second) as Options;
      const watcher = isFour ? (second as { observableQuery?: object }).observableQuery : first;
      const asked: Asked = {
        askedWith: options,
        why: byNetworkStatus[status ?? options.networkStatus ?? 0],
      };
      const query = options.query as object;
      const pipeline = pipelineOf(query);
      const fetched = whileAsking(asked, proceed) as Fetched;
      if (options.fetchPolicy === 'standby') return fetched;
      const isRepeat = watcher && repeats(watcher, pipeline, options);
      if (asked.begun || isRepeat) return fetched;
      const end = beginCached(site, pipeline, asked, documentInfo(manager, query)?.serverQuery);
      const hear = (signal: string, value: unknown): void => {
        // Apollo Client 4 sends notifications, each with the result as its `value`.
        const result = (isFour ? (value as { value?: unknown })?.value : value) as {
          data?: unknown;
        };
        end(signal === 'result' ? result : undefined);
      };
      const sources = isArray(fetched) ? fetched : fetched.sources;
      const source = sources ? sources[0] : (fetched as { observable: unknown }).observable;
      const tapped = tapObservable(source, { hear });
      if (tapped === source) end();
      else if (sources) sources[0] = tapped;
      else (fetched as { observable: unknown }).observable = tapped;
      return fetched;
    },
  );
}

/** The same for Apollo Client 1 and 2, where a broadcast fetches nothing. */
export function watchOldFetches(site: Site, pipelineFor: (options: Options) => Pipeline): void {
  const { manager } = site;
  wrapMethod(
    manager,
    'fetchQuery',
    (proceed, _id: string, options: Options, fetchType?: number, moreFor?: string) => {
      const asked: Asked = {
        askedWith: options,
        why: moreFor ? 'fetch-more' : byFetchType[fetchType ?? 0],
      };
      const promise = whileAsking(asked, proceed) as Promise<{ data?: unknown }>;
      if (asked.begun || options.fetchPolicy === 'standby') return promise;
      const info = documentInfo(manager, options.query as object);
      // Exported variables are awaited before anything is decided.
      if (info?.hasClientExports) return promise;
      const end = beginCached(site, pipelineFor(options), asked, info?.serverQuery);
      promise.then(
        (result) => safely(() => end(result)),
        () => safely(end),
      );
      return promise;
    },
  );
}

/** A watched query that reads what it read before was woken by the cache, not by the app. */
function repeats(watcher: object, { asWritten }: Pipeline, options: Options): boolean {
  const last = lastFetches.get(watcher);
  const variablesText = captureVariables(options.variables);
  lastFetches.set(watcher, { asWritten, variablesText });
  return last?.asWritten === asWritten && last.variablesText === variablesText;
}

function beginCached(
  site: Site,
  pipeline: Pipeline,
  { askedWith: options, why }: Asked,
  serverQuery: object | null | undefined,
): (result?: { data?: unknown }) => void {
  const operation = observeOperation(site, pipeline, options.variables, options.context, why);
  operation.announce();
  const answeredBy = serverQuery === null ? 'local-state' : 'cache';
  return (result) => operation.finish({ answeredBy }, result && captureData(result.data));
}

function captureData(data: unknown): Captured {
  const captured = cachedResults.get(data as object) ?? captureValue({ data });
  if (isObject(data)) cachedResults.set(data, captured);
  return captured;
}
