import { isFunction } from '../../guards';
import { setCall } from '../../recorder';
import type { Link, LinkOperation } from '../access/private-fields';
import { tapObservable } from '../access/tap-observable';
import { wrapMethod } from '../access/wrap-method';
import { enterLink, type LinkCall, type Trip } from './link-call';
import { linkStep } from './link-step';
import { isPassthrough, isSplit, joinedTransport, recogniseLink } from './recognise-link';

/** An operation on its way to the next leaf. Composites hand it on without a pause. */
interface Descent {
  trip: Trip;
  caller: LinkCall | undefined;
  /** The split that it has just entered. */
  fork?: Link;
  branch?: boolean[];
}

interface Watched {
  /** As it was once wrapped. */
  wrapped?: unknown;
  isLeaf: boolean;
  splits: boolean;
}

type Forward = (...args: unknown[]) => unknown;

let descent: Descent | undefined;

const watched = new WeakMap<Link, Watched>();

/** Runs `proceed`, which hands the operation to `link`. A link reached in another way is unseen. */
export function throughLinks(trip: Trip, link: Link | undefined, proceed: () => unknown): unknown {
  // Looked over each time: `setLink` may have replaced the chain.
  if (link) watchLink(link);
  const outer = descent;
  descent = { trip, caller: undefined };
  try {
    return proceed();
  } finally {
    descent = outer;
  }
}

function watchLink(link: Link, split?: Link): void {
  const { left, right } = link;
  let known = watched.get(link);
  if (!known || known.wrapped !== link.request) {
    const opens = !!left && !!right && canWrap(left) && canWrap(right) && !joinedTransport(link);
    const isLeaf = !opens && !(!known && link === split?.right && isPassthrough(link));
    watched.set(link, (known = { isLeaf, splits: opens && isSplit(link) }));
    if (isLeaf) watchLeaf(link);
  }
  const { isLeaf, splits } = known;
  // A `concat` tells nothing, unless it is the side that a split took.
  if (!isLeaf && (splits || split)) watchComposite(link, splits);
  known.wrapped = link.request;
  if (isLeaf || !left || !right) return;
  watchLink(left, splits ? link : undefined);
  watchLink(right, splits ? link : undefined);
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

function watchLeaf(link: Link): void {
  const known = recogniseLink(link);
  const terminating = link.request.length < 2 || /http|socket/.test(known ?? '');
  const leaf = linkStep(known, link, link.request, terminating);

  wrapMethod(link, 'request', (proceed, ...args: [LinkOperation, Forward?]) => {
    if (!descent) return proceed();
    const { trip, caller, branch } = noteSide(descent, link);
    descent = undefined;
    const call = enterLink(trip, caller, leaf, args[0], branch);
    if (!call) return proceed();
    const forward = args[1];
    let fromBelow: unknown;
    /** What came out of `forward` as a throw, which is then not this link's. */
    let passing: [error: unknown] | undefined;

    const watchedForward: Forward = (operation, ...rest) => {
      const outer = descent;
      descent = { trip, caller: call };
      try {
        return (fromBelow = (forward as Forward)(operation, ...rest));
      } catch (error) {
        passing = [error];
        throw error;
      } finally {
        descent = outer;
      }
    };

    if (isFunction(forward)) args[1] = watchedForward;
    const outer = setCall(call.id);
    let observable: unknown;
    try {
      observable = proceed(args);
    } catch (error) {
      call.hear(passing && passing[0] === error ? 'error' : 'threw', error);
      throw error;
    } finally {
      setCall(outer);
    }
    // Apollo Client 3 takes nothing for an observable that is empty.
    if (!observable) call.hear('complete');
    call.keepsResult ||= observable === fromBelow;
    return tapObservable(observable, call);
  });
}
