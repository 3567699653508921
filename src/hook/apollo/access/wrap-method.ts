import { isFunction } from '../../guards';
import { apply, defineProperty, getPrototypeOf, hasOwn } from '../../natives';
import type { Method } from './private-fields';

/** Takes the place of a call. `proceed` makes the real one, with other arguments if given some. */
export type Around<Args extends unknown[], Self> = (
  this: Self,
  proceed: (args?: unknown[]) => unknown,
  ...args: Args
) => unknown;

const originals = new WeakMap<object, Method>();

/**
 * Wraps a method once, keeping its name and its length, from which Apollo Client 3 tells that a
 * link terminates. If `around` fails, the caller still gets what the real method gives.
 */
export function wrapMethod<Self extends object, Args extends unknown[]>(
  owner: Self,
  name: keyof Self,
  around: Around<Args, Self>,
): boolean {
  const original = owner[name] as Method | undefined;
  if (!isFunction(original)) return false;
  const own = hasOwn(owner, name);
  if (own && originals.has(original)) return true;
  const prototype = getPrototypeOf(owner) as Self;

  function wrapper(this: Self, ...args: Args): unknown {
    // An inherited method is looked up each time, since others may patch the prototype later.
    const method = own ? original : prototype[name];
    /** Unknown until the real method has been called. */
    let hasReturned: boolean | undefined;
    let outcome: unknown;
    const proceed = (given: unknown[] = args): unknown => {
      hasReturned = false;
      try {
        outcome = apply(method as Method, this, given);
      } catch (error) {
        throw (outcome = error);
      }
      hasReturned = true;
      return outcome;
    };
    try {
      return around.call(this, proceed, ...args);
    } catch {
      if (hasReturned === undefined) return proceed();
      if (hasReturned) return outcome;
      throw outcome;
    }
  }

  defineProperty(wrapper, 'name', { value: original.name });
  defineProperty(wrapper, 'length', { value: original.length });
  originals.set(wrapper, unwrapped(original));
  const descriptor = own ? {} : { writable: true, configurable: true };
  return defineProperty(owner, name, { ...descriptor, value: wrapper });
}

export function unwrapped<Wrapped extends Method>(method: Wrapped): Wrapped {
  return (originals.get(method) as Wrapped | undefined) ?? method;
}

const { toString } = Function.prototype;

/** Reading it runs none of the app's code, even where the function is a proxy. */
export function sourceOf(method: Method): string {
  return apply(toString, unwrapped(method), []) as string;
}
