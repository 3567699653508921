import { safely } from '../../safely';
import type { Observable, Observer, Subscription } from './private-fields';

export type Signal = 'result' | 'error' | 'complete' | 'unsubscribe';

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
  if (typeof observable?.subscribe !== 'function') return source;
  const reportsErrors = '_subscriber' in observable || 'lift' in observable;
  if (!reportsErrors && !Object.hasOwn(observable, 'subscribe')) return source;
  const twin = Object.assign(Object.create(Object.getPrototypeOf(source)), source) as Observable;
  twin.subscribe = (first, error, complete) => {
    const target = first && typeof first === 'object' ? first : { next: first, error, complete };
    const relay = new Relay(target as Observer, tap, reportsErrors);
    const proceed = (): Subscription => relay.subscribeTo(observable);
    return tap.subscribe ? tap.subscribe(proceed) : proceed();
  };
  return twin;
}

class Relay {
  private ended = false;

  constructor(
    private readonly target: Observer & Partial<Subscription>,
    private readonly tap: Tap,
    private readonly reportsErrors: boolean,
  ) {}

  subscribeTo(observable: Observable): Subscription {
    const { target } = this;
    const observer: Observer = {
      next: (value) => this.pass('result', value, () => target.next?.(value)),
      complete: () => this.pass('complete', undefined, () => target.complete?.()),
      error: (error) =>
        this.pass('error', error, () => {
          // Both libraries report a throw from here as they do an error that nobody handles.
          if (target.error) target.error(error);
          else if (this.reportsErrors) throw error;
        }),
    };
    const stop = (): void => this.hear('unsubscribe');
    if (target.add && target.remove && target.unsubscribe) {
      const subscriber = new SubscriberFacade(target as Required<Subscription>);
      const subscription = observable.subscribe(Object.assign(subscriber, observer));
      subscription.add?.(stop);
      return subscription === subscriber ? (target as Subscription) : subscription;
    }
    const subscription = observable.subscribe(observer);
    safely(() => onUnsubscribe(subscription, stop));
    return subscription;
  }

  private pass(signal: Signal, value: unknown, proceed: () => void): void {
    if (!this.target.closed) this.hear(signal, value);
    if (this.tap.deliver) this.tap.deliver(proceed);
    else proceed();
  }

  private hear(signal: Signal, value?: unknown): void {
    if (this.ended) return;
    this.ended = signal !== 'result';
    try {
      this.tap.hear(signal, value);
    } catch {
      // Our failure never reaches the page.
    }
  }
}

/** RxJS takes this for the subscriber itself, so both have one state and one list of teardowns. */
class SubscriberFacade {
  constructor(private readonly subscriber: Required<Subscription>) {}

  get closed(): boolean {
    return this.subscriber.closed;
  }

  add(teardown: unknown): void {
    if (teardown !== this) this.subscriber.add(teardown);
  }

  remove(teardown: unknown): void {
    this.subscriber.remove(teardown);
  }

  unsubscribe(): void {
    this.subscriber.unsubscribe();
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
