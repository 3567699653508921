import { isFunction } from '../../guards';
import { apply, defineProperty, getPrototypeOf, hasOwn } from '../../natives';
import type { Method } from './private-fields';

/** Takes the place of a call. `proceed` makes the real one, with `args` as they then stand. */
export type Around<Args, Self> = (proceed: () => unknown, args: Args, self: Self) => unknown;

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

  function wrapper(this: Self, ...args: Args): unknown {
    // An inherited method is looked up each time, since others may patch the prototype later.
    const method = own ? original : (getPrototypeOf(owner) as Self)[name];
    let state: 'waiting' | 'threw' | 'returned' = 'waiting';
    let outcome: unknown;
    const proceed = (): unknown => {
      state = 'threw';
      try {
        outcome = apply(method as Method, this, args);
      } catch (error) {
        throw (outcome = error);
      }
      state = 'returned';
      return outcome;
    };
    try {
      return around(proceed, args, this);
    } catch {
      if (state === 'waiting') return proceed();
      if (state === 'threw') throw outcome;
      return outcome;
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
