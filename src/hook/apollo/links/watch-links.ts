import { isFunction } from '../../guards';
import { asCall } from '../../recorder';
import type { Link, LinkOperation } from '../access/private-fields';
import { tapObservable } from '../access/tap-observable';
import { wrapMethod } from '../access/wrap-method';
import { defineStep, type StepDefinition } from '../capture/define-step';
import { LinkCall, type Trip } from './link-call';
import { isPassthrough, isSplit, joinedTransport, recogniseLink } from './recognise-link';

/** An operation on its way to the next leaf. Composites hand it on without a pause. */
interface Descent {
  trip: Trip;
  caller?: LinkCall;
  /** The split that it has just entered. */
  fork?: Link;
  branch?: boolean[];
}

type Forward = (...args: unknown[]) => unknown;

const TERMINATING = /^(http|batch-http|websocket)$/;

let descent: Descent | undefined;

/** The `request` that each link had once it was wrapped. */
const watched = new WeakMap<Link, unknown>();
const opened = new WeakSet<Link>();

/** Runs `proceed`, which hands the operation to `link`. A link reached in another way is unseen. */
export function throughLinks(trip: Trip, link: Link | undefined, proceed: () => unknown): unknown {
  // Looked over each time: `setLink` may have replaced the chain.
  if (link) watchLink(link);
  return descend({ trip }, proceed);
}

function descend(inner: Descent, proceed: () => unknown): unknown {
  const outer = descent;
  descent = inner;
  try {
    return proceed();
  } finally {
    descent = outer;
  }
}

function watchLink(link: Link, mayBeDefault = false): void {
  if (watched.get(link) !== link.request) {
    const { left, right } = link;
    if (left && right && canWrap(left) && canWrap(right) && !joinedTransport(link)) {
      opened.add(link);
      watchComposite(link, isSplit(link));
    } else if (mayBeDefault && isPassthrough(link)) {
      watchComposite(link, false);
    } else {
      opened.delete(link);
      const facts = { kind: 'link', known: recogniseLink(link) } as const;
      watchLeaf(link, defineStep(facts, link, link.request));
    }
    watched.set(link, link.request);
  }
  if (!opened.has(link)) return;
  watchLink(link.left as Link);
  watchLink(link.right as Link, !watched.has(link.right as Link) && isSplit(link));
}

function canWrap(link: Link): boolean {
  return isFunction(link.request) && Object.isExtensible(link);
}

function watchComposite(link: Link, splits: boolean): void {
  wrapMethod(link, 'request', (proceed) => {
    if (descent) noteSide(descent, link).fork = splits ? link : undefined;
    return proceed();
  });
}

function noteSide(current: Descent, link: Link): Descent {
  if (current.fork) (current.branch ??= []).push(link === current.fork.left);
  return current;
}

function watchLeaf(link: Link, step: StepDefinition): void {
  const terminating = link.request.length < 2 || TERMINATING.test(step.known ?? '') || undefined;
  wrapMethod(link, 'request', (proceed, args: [LinkOperation, Forward?]) => {
    if (!descent) return proceed();
    const { trip, caller, branch } = noteSide(descent, link);
    descent = undefined;
    const operationId = trip.enter();
    if (!operationId) return proceed();
    const call = new LinkCall(trip, operationId, caller, step, args[0], { branch, terminating });
    return callLeaf(call, args, proceed);
  });
}

function callLeaf(
  call: LinkCall,
  args: [LinkOperation, Forward?],
  proceed: () => unknown,
): unknown {
  const { trip, caller } = call;
  const forward = args[1];
  let fromBelow: unknown;
  if (isFunction(forward)) {
    args[1] = (operation, ...rest) => {
      try {
        return (fromBelow = descend({ trip, caller: call }, () => forward(operation, ...rest)));
      } catch (error) {
        call.passing = { error };
        throw error;
      }
    };
  }
  let observable: unknown;
  try {
    observable = asCall(call, proceed);
  } catch (error) {
    call.hear(call.passing && call.passing.error === error ? 'error' : 'threw', error);
    throw error;
  }
  // Apollo Client 3 takes nothing for an observable that is empty.
  if (!observable) call.hear('complete');
  call.keepsResult ||= observable === fromBelow;
  return tapObservable(observable, {
    subscribe: (subscribe) => asCall(call, subscribe),
    deliver: (deliver) => asCall(caller, deliver),
    hear: (signal, value) => call.hear(signal, value),
  });
}
