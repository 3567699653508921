import { apply, defineProperty, getOwnPropertyDescriptor } from '../../natives';
import { safely } from '../../safely';
import type { Client, Method, QueryManager } from './private-fields';
import { sourceOf } from './wrap-method';

type Found = (client: Client, manager: QueryManager) => void;

/**
 * A production build announces no client, but every constructor binds `watchQuery`, `query`,
 * `mutate` and more in a row before it has a query manager. An object may be a proxy or another
 * origin's window, so none is touched until the source of a function bound to it gives it away.
 */
export function findClients(found: Found): void {
  const nativeBind = Function.prototype.bind;
  const seen = new WeakSet<object>();
  /** By its place in the row, the latest method that was no client's: lists make many of a class. */
  const cleared: Method[] = [];
  let lastTarget: unknown;
  let run = 0;

  function inspect(method: Method, target: Client): void {
    if (!sourceOf(method).includes('ueryManager')) return void (cleared[run] = method);
    if (seen.has(target) || !getOwnPropertyDescriptor(target, 'watchQuery')) return;
    seen.add(target);
    awaitManager(target, found);
  }

  // A method, like the native one, has no `prototype` and cannot be constructed.
  const { bind } = {
    bind(this: Method, target: unknown): unknown {
      // First, because after a branch V8 makes slower code of it.
      // eslint-disable-next-line prefer-rest-params -- it keeps the length, and allocates nothing
      const bound: unknown = apply(nativeBind, this, arguments);
      if (target !== lastTarget) {
        lastTarget = target;
        run = 1;
      } else if (run < 5 && ++run > 2 && this !== cleared[run] && target) {
        check(this, target);
      }
      return bound;
    },
  };
  // Apart from `bind`, so that no call of that one allocates a closure.
  const check = (method: Method, target: unknown): void =>
    safely(() => inspect(method, target as Client));
  defineProperty(Function.prototype, 'bind', { value: bind });
}

/** The setter gives way to a plain field as soon as the manager is assigned. */
function awaitManager(client: Client, found: Found): void {
  const name = 'queryManager';
  const present = getOwnPropertyDescriptor(client, name);
  if (present?.value || present?.set) return;
  defineProperty(client, name, {
    configurable: true,
    enumerable: !!present,
    get: () => undefined,
    set(value: QueryManager) {
      defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      safely(() => found(this as Client, value));
    },
  });
}
