import type { Context, DocumentInfo, LinkOperation, QueryManager } from '../access/private-fields';
import { tapObservable } from '../access/tap-observable';
import { wrapMethod } from '../access/wrap-method';
import { captureThrown } from '../capture/capture-thrown';
import { captureValue, type Captured } from '../capture/capture-value';
import { throughLinks } from '../links/watch-links';
import { pipelineOf } from '../transforms/watch-transforms';
import { takeTrigger } from './asked';
import { addInFlight, leaderOf } from './in-flight';
import {
  observeOperation,
  type ObservedOperation,
  type Ending,
  type Site,
} from './observed-operation';

/** Records each operation that the cache did not answer, from Apollo Client 2 on. */
export function watchDispatch(site: Site): void {
  const { client, manager } = site;

  function dispatch(
    proceed: () => unknown,
    query: object,
    context: Context | undefined,
    variables: unknown,
  ): unknown {
    const info = documentInfo(manager, query);
    const forServer = info?.serverQuery;
    const pipeline = pipelineOf(query);
    const operation = observeOperation(
      site,
      pipeline,
      variables,
      context,
      takeTrigger(),
      forServer,
    );
    const link = manager.link ?? client.link;
    let returned: unknown;
    try {
      returned = throughLinks(operation, link, proceed);
    } catch (error) {
      operation.fail(error);
      throw error;
    }
    const ending: Ending = {};
    if (forServer === null) {
      ending.answeredBy = 'local-state';
    } else if (!operation.calls) {
      ending.sharedWith = leaderOf(site, operation);
      // A frozen link cannot be watched, so it may have been entered.
      if (Object.isExtensible(link)) ending.answeredBy = 'deduplication';
    } else if (context?.queryDeduplication !== false) {
      addInFlight(site, operation);
    }
    operation.announce(ending.sharedWith);
    const keepsResult = !operation.calls || !!info?.clientQuery;
    const holder = returned as { observable?: unknown };
    const tapped = untilEnd(operation, holder.observable ?? holder, ending, keepsResult);
    return holder.observable ? { ...holder, observable: tapped } : tapped;
  }

  if (!wrapMethod(manager, 'getObservableFromLink', dispatch) && manager.deduplicator) {
    wrapMethod(manager.deduplicator, 'request', (proceed, operation: LinkOperation) =>
      dispatch(proceed, operation.query, undefined, operation.variables),
    );
  }
}

/** Apollo has it cached by now, so asking again changes nothing. */
export function documentInfo(manager: QueryManager, query: object): DocumentInfo | undefined {
  return manager.getDocumentInfo?.(query) ?? (manager.transform?.(query) as DocumentInfo);
}

/** The operation ends with its answer, or when its last subscriber leaves. */
function untilEnd(
  operation: ObservedOperation,
  observable: unknown,
  ending: Ending,
  keepsResult: boolean,
): unknown {
  let subscribers = 0;
  let answered = false;
  let result: Captured | undefined;
  return tapObservable(observable, {
    onSubscribe: () => subscribers++,
    hear(signal, value) {
      if (signal === 'result') {
        answered = true;
        if (keepsResult) result = captureValue(value);
      } else if (signal !== 'unsubscribe') {
        // An error alone shows no sharing: Apollo Client 4 also delivers its own throws this way.
        const certain = answered || ending.sharedWith || ending.answeredBy !== 'deduplication';
        operation.finish(
          certain ? ending : {},
          result,
          signal === 'error' ? captureThrown(value) : undefined,
        );
      } else if (!--subscribers) {
        operation.finish({ ...ending, cancelled: !answered || undefined }, result);
      }
    },
  });
}
