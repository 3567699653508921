import type { EventOf } from '../../../model/events';
import type { Options } from '../access/private-fields';

export type Trigger = EventOf<'operation'>['trigger'];

/** What the app is asking for in the call that is on the stack. */
export interface Asked {
  askedWith: Options;
  /** Set where the app calls one of its methods, which starts something new. */
  manager?: object;
  why?: Trigger;
  /** An operation was recorded for it. */
  begun?: boolean;
}

export let asked: Asked | undefined;

/** Apollo's calls nest, and an inner one keeps the trigger of the one that has not yet begun. */
export function whileAsking<Result>(inner: Asked, proceed: () => Result): Result {
  const outer = asked;
  const continues = outer && !outer.begun && (!inner.manager || outer.why === 'resend');
  if (continues) inner.why ??= outer.why;
  asked = inner;
  try {
    return proceed();
  } finally {
    asked = outer;
  }
}

/** Marks the call on the stack as recorded, and says why it was made. */
export function takeTrigger(): Trigger {
  if (!asked || asked.begun) return undefined;
  asked.begun = true;
  return asked.why;
}
