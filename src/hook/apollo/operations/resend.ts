import { limits } from '../../../model/limits';
import { parse } from '../../natives';
import { onCommand } from '../../recorder';
import type { Client, Context, Subscription } from '../access/private-fields';
import { whileAsking } from './asked';

interface Remembered {
  id: number;
  reference: WeakRef<Client>;
  given: { definitions?: { operation?: string }[] };
  context: Context | undefined;
}

/** A ring of the latest operations, with room for more than the buffer has. */
const remembered: Remembered[] = [];
let count = 0;

export function rememberForResend(operation: Remembered): void {
  remembered[count++ % (2 * limits.bufferedOperations)] = operation;
}

/** A resent operation passes the cache by, so that the app's watchers hear nothing of it. */
export function serveResends(): void {
  let subscriptions: [reader: string, subscription: Subscription][] = [];
  const ignore = (): void => undefined;

  onCommand('resend-operation', ({ operation, variables, reader }) => {
    const {
      reference,
      given: document,
      context,
    } = remembered.find(({ id }) => id === operation) ?? {};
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
    whileAsking({ askedWith: options, why: 'resend' }, () => {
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
