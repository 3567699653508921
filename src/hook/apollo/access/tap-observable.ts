import { isFunction, isObject } from '../../guards';
import { getPrototypeOf, hasOwn } from '../../natives';
import { safely } from '../../safely';
import type { Observable, Observer, Subscription } from './private-fields';

export type Signal = 'result' | 'error' | 'complete' | 'unsubscribe';

type Subscriber = Required<Subscription>;

export interface Tap {
  /** Runs the subscribing. */
  subscribe?(proceed: () => Subscription): Subscription;
  /** Runs the observer. */
  deliver?(proceed: () => void): void;
  /** Comes before the observer hears of it. Each subscription ends once. */
  hear(signal: Signal, value?: unknown): void;
}

/**
 * A twin of the observable, of the same class, whose subscribers can be overheard. It adds no
 * subscription of its own, which would change when things are delivered and torn down.
 * Anything of an unknown make is returned as it is.
 */
export function tapObservable(source: unknown, tap: Tap): unknown {
  const observable = source as Observable | undefined;
  if (!isFunction(observable?.subscribe)) return source;
  const reportsErrors = '_subscriber' in observable || 'lift' in observable;
  if (!reportsErrors && !hasOwn(observable, 'subscribe')) return source;
  const twin = Object.assign(Object.create(getPrototypeOf(source)), source) as Observable;
  twin.subscribe = (first, error, complete) => {
    const target = isObject(first) ? first : { next: first, error, complete };
    const proceed = (): Subscription => relay(observable, target as Observer, tap, reportsErrors);
    return tap.subscribe ? tap.subscribe(proceed) : proceed();
  };
  return twin;
}

function relay(
  observable: Observable,
  target: Observer & Partial<Subscription>,
  tap: Tap,
  reportsErrors: boolean,
): Subscription {
  let ended = false;

  function hear(signal: Signal, value?: unknown): void {
    if (ended) return;
    ended = signal !== 'result';
    safely(() => tap.hear(signal, value));
  }

  function pass(signal: Signal, value: unknown, proceed: () => void): void {
    if (!target.closed) hear(signal, value);
    if (tap.deliver) tap.deliver(proceed);
    else proceed();
  }

  const isSubscriber = target.add && target.remove && target.unsubscribe;
  const observer = (isSubscriber ? new SubscriberFacade(target as Subscriber) : {}) as Observer;
  observer.next = (value) => pass('result', value, () => target.next?.(value));
  observer.complete = () => pass('complete', undefined, () => target.complete?.());
  observer.error = (error) =>
    pass('error', error, () => {
      // Both libraries report a throw from here as they do an error that nobody handles.
      if (target.error) target.error(error);
      else if (reportsErrors) throw error;
    });
  const subscription = observable.subscribe(observer);
  safely(() => onUnsubscribe(subscription, () => hear('unsubscribe')));
  return subscription === observer ? (target as Subscription) : subscription;
}

/** RxJS takes this for the subscriber itself, so both have one state and one list of teardowns. */
class SubscriberFacade {
  readonly #subscriber: Subscriber;

  constructor(subscriber: Subscriber) {
    this.#subscriber = subscriber;
  }

  get closed(): boolean {
    return this.#subscriber.closed;
  }

  add(teardown: unknown): void {
    if (teardown !== this) this.#subscriber.add(teardown);
  }

  remove(teardown: unknown): void {
    this.#subscriber.remove(teardown);
  }

  unsubscribe(): void {
    this.#subscriber.unsubscribe();
  }
}

function onUnsubscribe(subscription: Subscription, listener: () => void): void {
  if (subscription.add) return subscription.add(listener);
  const { unsubscribe } = subscription;
  subscription.unsubscribe = () => {
    listener();
    return unsubscribe.call(subscription);
  };
}
