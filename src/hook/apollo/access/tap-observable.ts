import { isFunction, isObject } from '../../guards';
import { assign, create, getPrototypeOf, hasOwn } from '../../natives';
import { currentCall, setCall } from '../../recorder';
import type { Observable, Observer, Subscription } from './private-fields';

export type Signal = 'result' | 'error' | 'complete' | 'unsubscribe';

type Subscriber = Required<Subscription>;

export interface Tap {
  /** On a link's observable, subscribing runs as this link call, and the observer as its caller. */
  id?: number;
  caller?: Tap;
  onSubscribe?(): void;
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
  const reportsErrors = 'lift' in observable || '_subscriber' in observable;
  if (!reportsErrors && !hasOwn(observable, 'subscribe')) return source;

  const subscribe: Observable['subscribe'] = (next, error, complete) => {
    const target = (isObject(next) ? next : { next, error, complete }) as Observer &
      Partial<Subscriber>;
    let ended = false;

    const hear = (signal: Signal, value?: unknown): void => {
      if (ended) return;
      ended = signal !== 'result';
      try {
        tap.hear(signal, value);
      } catch {
        // Our own failure never reaches the page.
      }
    };

    const pass = (signal: Signal, value?: unknown): void => {
      if (!target.closed) hear(signal, value);
      const outer = setCall(tap.id ? tap.caller?.id : currentCall);
      try {
        if (signal === 'result') target.next?.(value);
        else if (signal === 'complete') target.complete?.();
        else if (target.error) target.error(value);
        // Both libraries report a throw from here as they do an error that nobody handles.
        else if (reportsErrors) throw value;
      } finally {
        setCall(outer);
      }
    };

    const plain: Observer = {
      next: (value) => pass('result', value),
      error: (error) => pass('error', error),
      complete: () => pass('complete'),
    };
    const isSubscriber = target.add && target.remove && target.unsubscribe;
    const observer = isSubscriber ? new SubscriberFacade(target as Subscriber, plain) : plain;
    const outer = setCall(tap.id ?? currentCall);
    let subscription: Subscription;
    try {
      tap.onSubscribe?.();
      subscription = observable.subscribe(observer);
    } finally {
      setCall(outer);
    }
    onUnsubscribe(subscription, () => hear('unsubscribe'));
    return (subscription === observer ? target : subscription) as Subscription;
  };
  return assign(create(getPrototypeOf(source)), source, { subscribe });
}

/** RxJS takes this for the subscriber itself, so both have one state and one list of teardowns. */
class SubscriberFacade {
  readonly #subscriber: Subscriber;
  declare next: Observer['next'];
  declare error: Observer['error'];
  declare complete: Observer['complete'];

  constructor(subscriber: Subscriber, { next, error, complete }: Observer) {
    this.#subscriber = subscriber;
    this.next = next;
    this.error = error;
    this.complete = complete;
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
  try {
    if (subscription.add) return subscription.add(listener);
    const { unsubscribe } = subscription;
    subscription.unsubscribe = () => {
      listener();
      return unsubscribe.call(subscription);
    };
  } catch {
    // An observable of the app's own may return anything.
  }
}
