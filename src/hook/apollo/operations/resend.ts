import { limits } from '../../../model/limits';
import { parse } from '../../natives';
import { onCommand } from '../../recorder';
import type { Client, Context, Subscription } from '../access/private-fields';
import { whileAsking } from './asked';

interface Remembered {
  client: WeakRef<Client>;
  document: { definitions?: { operation?: string }[] };
  context: Context | undefined;
}

/** The latest operations, oldest first. A client that the app has dropped is not kept alive. */
const remembered = new Map<number, Remembered>();
const references = new WeakMap<Client, WeakRef<Client>>();

export function rememberForResend(
  id: number,
  client: Client,
  document: object,
  context: Context | undefined,
): void {
  const reference = references.get(client) ?? new WeakRef(client);
  references.set(client, reference);
  remembered.set(id, { client: reference, document, context });
  if (remembered.size < 2 * limits.bufferedOperations) return;
  // In one sweep, because finding the first entry of a map that is often deleted from is slow.
  for (const old of remembered.keys()) {
    if (remembered.size > limits.bufferedOperations) remembered.delete(old);
  }
}

/** A resent operation passes the cache by, so that the app's watchers hear nothing of it. */
export function serveResends(): void {
  let subscriptions: [reader: string, subscription: Subscription][] = [];
  const ignore = (): void => undefined;

  onCommand('resend-operation', ({ operation, variables, reader }) => {
    const { client: reference, document, context } = remembered.get(operation) ?? {};
    const client = reference?.deref();
    if (!client || !document) return;
    const type = document.definitions?.find((definition) => definition.operation)?.operation;
    const options = {
      [type === 'mutation' ? type : 'query']: document,
      variables: parse(variables) as unknown,
      // Apollo Client 1, which has no `cache`, cannot pass its store by.
      fetchPolicy: client.cache ? 'no-cache' : 'network-only',
      context: { ...context, queryDeduplication: false },
    };
    // The first signal may have aborted by now.
    if (context?.fetchOptions?.signal) {
      options.context.fetchOptions = { ...context.fetchOptions, signal: undefined };
    }
    whileAsking({ options, trigger: 'resend' }, () => {
      if (type === 'subscription') {
        subscriptions.push([reader, client.subscribe(options).subscribe(ignore, ignore)]);
      } else {
        client[type === 'mutation' ? 'mutate' : 'query'](options).catch(ignore);
      }
    });
  });
  onCommand('stop', ({ reader }) => {
    for (const [owner, subscription] of subscriptions) {
      if (owner === reader) subscription.unsubscribe();
    }
    subscriptions = subscriptions.filter(([owner]) => owner !== reader);
  });
}
