import { getPrototypeOf } from '../../natives';
import type { ObservableQuery, Options } from '../access/private-fields';
import { wrapMethod } from '../access/wrap-method';
import { pipelineOf, watchTransforms } from '../transforms/watch-transforms';
import { asked, takeTrigger, whileAsking } from './asked';
import { observeOperation, type Site } from './observed-operation';
import { watchDispatch } from './watch-dispatch';
import { watchFetches, watchOldFetches } from './watch-fetches';
import { watchFirstVersion } from './watch-first-version';

const ENTRIES = ['query', 'mutate', 'watchQuery', 'startGraphQLSubscription'] as const;

/** Observes one client from before its first operation. Its fields tell its generation. */
export function watchClient(site: Site): void {
  const { client, manager } = site;
  for (const entry of ENTRIES) {
    wrapMethod(manager, entry, (proceed, options: Options) => {
      const returned = whileAsking({ askedWith: options, manager }, proceed);
      if (entry === 'watchQuery') watchRefetches(getPrototypeOf(returned));
      return returned;
    });
  }
  if (manager.networkInterface) return watchFirstVersion(site, manager.networkInterface);
  if (!client.cache) return;

  watchTransforms(manager, client.cache, (pipeline, error) => {
    // A cache read transforms too, and is no operation.
    const { query, mutation, variables, context } = asked?.askedWith ?? {};
    if (pipeline.given !== (mutation ?? query)) return;
    const operation = observeOperation(site, pipeline, variables, context, takeTrigger());
    operation.fail(error);
  });
  watchDispatch(site);
  if (manager.fetchQueryByPolicy) return watchFetches(site);
  watchOldFetches(site, ({ query = {} }) => {
    const transformed = (manager.transform?.(query) as { document?: object })?.document;
    return pipelineOf(transformed ?? query);
  });
}

/** A watched query transforms its document again before each fetch, and that may throw. */
function watchRefetches(prototype: ObservableQuery): void {
  wrapMethod(prototype, 'transformDocument', function (proceed, query: object) {
    return whileAsking({ askedWith: { ...this.options, query } }, proceed);
  });
}
