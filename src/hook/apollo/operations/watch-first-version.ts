import { safely } from '../../safely';
import type { LinkOperation, NetworkInterface } from '../access/private-fields';
import { wrapMethod } from '../access/wrap-method';
import { captureThrown } from '../capture/capture-thrown';
import { captureValue } from '../capture/capture-value';
import { throughNetworkInterface } from '../links/watch-network-interface';
import { traceBuiltin } from '../transforms/trace-transform';
import { emptyPipeline } from '../transforms/watch-transforms';
import { asked, takeTrigger } from './asked';
import { addInFlight, leaderOf } from './in-flight';
import {
  observeOperation,
  type ObservedOperation,
  type Ending,
  type Site,
} from './observed-operation';
import { watchOldFetches } from './watch-fetches';

type Dispatch = (proceed: () => unknown, request: LinkOperation) => unknown;

interface Decision {
  trip: ObservedOperation;
  sent: boolean;
}

/** The operation that a deduplicator is deciding on. */
let deciding: Decision | undefined;
/** Clients may share a network interface, which is wrapped once. */
const dispatchers = new WeakMap<object, Dispatch>();

/** Apollo Client 1: a query passes the deduplicator, and a mutation goes straight on. */
export function watchFirstVersion(site: Site, network: NetworkInterface): void {
  const { manager } = site;

  function dispatch(proceed: () => unknown, request: LinkOperation): unknown {
    const { query, mutation } = asked?.askedWith ?? {};
    const pipeline = emptyPipeline(mutation ?? query ?? request.query);
    if (manager.addTypename) traceBuiltin(pipeline, 'typename', () => request.query);
    const operation = observeOperation(site, pipeline, request.variables, {}, takeTrigger());
    const decision = (deciding = { trip: operation, sent: false });
    let promise: Promise<unknown>;
    try {
      promise = proceed() as Promise<unknown>;
    } catch (error) {
      operation.fail(error);
      throw error;
    } finally {
      deciding = undefined;
    }
    const ending: Ending = decision.sent
      ? {}
      : { answeredBy: 'deduplication', sharedWith: leaderOf(site, operation) };
    operation.announce(ending.sharedWith);
    if (decision.sent) addInFlight(site, operation);
    const end = (failed: boolean) => (value: unknown) =>
      safely(() => {
        operation.inFlight = false;
        const result = failed || decision.sent ? undefined : captureValue(value);
        operation.finish(ending, result, failed ? captureThrown(value) : undefined);
      });
    promise.then(end(false), end(true));
    return promise;
  }

  function send(proceed: () => unknown, request: LinkOperation): unknown {
    const decision = deciding;
    deciding = undefined;
    if (!decision) return proceed();
    decision.sent = true;
    return throughNetworkInterface(decision.trip, network, request, proceed);
  }

  watchOldFetches(site, ({ query }) => emptyPipeline(query as object));
  wrapMethod(manager.deduplicator ?? {}, 'query', (proceed, request: LinkOperation) =>
    dispatch(proceed, request),
  );
  dispatchers.set(manager, dispatch);
  wrapMethod(network, 'query', (proceed, request: LinkOperation) => {
    const dispatcher =
      asked?.askedWith.mutation && !asked.begun && dispatchers.get(asked.manager ?? {});
    return dispatcher ? dispatcher(() => send(proceed, request), request) : send(proceed, request);
  });
}
