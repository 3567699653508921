import { apply, construct, defineProperty, getOwnPropertyDescriptor } from '../natives';
import { listener as isRead } from '../recorder';
import { safely } from '../safely';

// Taken now: Zone.js, for one, replaces both, and would tell its app of our listeners.
const { then } = Promise.prototype;
const { addEventListener } = EventTarget.prototype;
const { bind } = Function.prototype;
const { map } = Array.prototype;
const NativePromise = Promise;

/** Takes the place of a call. `apply(original, self, args)` makes the real one. */
export type Interceptor<This, Result> = (
  original: (...args: unknown[]) => Result,
  self: This,
  args: unknown[],
) => Result;

/**
 * Wraps a method or a getter in a proxy, which keeps its name and length. The interceptor must
 * throw nothing but what the real call throws.
 */
export function intercept<This extends object, Result = unknown>(
  owner: This,
  name: PropertyKey,
  interceptor: Interceptor<This, Result>,
): void {
  const descriptor = getOwnPropertyDescriptor(owner, name);
  const slot = descriptor?.get ? 'get' : 'value';
  if (!descriptor?.[slot]) return;
  defineProperty(owner, name, { [slot]: new Proxy(descriptor[slot], { apply: interceptor }) });
}

/** Hears of each call of a method or a getter that has returned. */
export function afterCall<This extends object, Result>(
  owner: This,
  name: PropertyKey,
  listener: (self: This, args: unknown[], result: Result) => void,
): void {
  intercept<This, Result>(owner, name, (original, self, args) => {
    const result = apply(original, self, args);
    safely(() => listener(self, args, result));
    return result;
  });
}

/** Hears of each new instance of a global class before the app has it. */
export function afterConstruction<
  Name extends 'Request' | 'Response' | 'WebSocket' | 'EventSource',
>(
  name: Name,
  listener: (instance: InstanceType<(typeof window)[Name]>, args: unknown[]) => void,
): void {
  const original = window[name];
  const value = new Proxy(original, {
    construct(target, args: unknown[], newTarget) {
      const instance = construct(target, args, newTarget === value ? target : newTarget);
      safely(() => listener(instance, args));
      return instance;
    },
  }) as unknown;
  defineProperty(window, name, { value });
  defineProperty(original.prototype, 'constructor', { value });
}

/**
 * Hears how a promise settles, and returns the one to give the app instead: listening marks a
 * promise as handled, and a rejection that the app ignores must still be reported as unhandled.
 * With `convert`, the app gets what that makes of the value.
 */
export function observe<Value>(
  promise: Promise<Value>,
  onValue?: (value: Value) => void,
  onError?: (error: unknown) => void,
  convert?: (value: Value) => unknown,
): Promise<Value> {
  // A wrapper or a mock below us may return anything.
  const chain =
    promise instanceof NativePromise ? then : (promise as Promise<Value> | undefined)?.then;
  if (!chain) return promise;
  const handlers = [
    (value: Value) => {
      safely(() => onValue?.(value));
      return convert ? convert(value) : value;
    },
    (error: unknown) => {
      safely(() => onError?.(error));
      throw error;
    },
  ];
  if (!isRead || chain !== then) return apply(chain, promise, handlers) as Promise<Value>;
  // An open DevTools captures a stack at each `then`, unless a built-in function calls it. `map`
  // adds arguments of its own, which only the native `then` is sure to ignore.
  return map.call([0], apply(bind, chain, [promise, ...handlers]))[0] as Promise<Value>;
}

/** Adds a listener whose failure never reaches the page. */
export function listen<Heard extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Heard) => void,
): void {
  addEventListener.call(target, type, (event) => safely(() => listener(event as Heard)));
}
