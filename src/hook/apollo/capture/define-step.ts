import type { EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { isString } from '../../guards';
import { getPrototypeOf, hasOwn } from '../../natives';
import { nextId } from '../../recorder';
import type { Method, Named } from '../access/private-fields';
import { unwrapped } from '../access/wrap-method';

export type StepDefinition = EventOf<'step'>;

const MOST_NAME = 200;

const functions = new Map<number, WeakRef<Method>>();

/** Defines a step by the object that the app made and the function that does its work. */
export function defineStep(
  facts: Pick<StepDefinition, 'kind' | 'known' | 'uncached'>,
  owner?: Named,
  method?: Method & Named,
): StepDefinition {
  const id = nextId();
  const work = method && unwrapped(method);
  if (work) functions.set(id, new WeakRef(work));
  if (functions.size > limits.liveDefinitions) {
    for (const [step, held] of functions) {
      if (!held.deref() || functions.size > limits.liveDefinitions / 2) functions.delete(step);
    }
  }
  const subclass = owner && subclassOf(owner);
  const ownName = /^(request|transform|apply\w+ware)$/.test(work?.name ?? '') ? '' : work?.name;
  return {
    type: 'step',
    id,
    ...facts,
    displayName: nameIn(owner?.displayName ?? work?.displayName ?? subclass?.displayName),
    functionName: nameIn(ownName || subclass?.name),
  };
}

export function functionOf(step: number): Method | undefined {
  return functions.get(step)?.deref();
}

/** Apollo's base classes, which define `concat`, have names that say nothing. */
function subclassOf(owner: object): (Named & { name: string }) | undefined {
  const prototype = getPrototypeOf(owner) as object | null;
  const isBase = !prototype || prototype === Object.prototype || hasOwn(prototype, 'concat');
  return isBase ? undefined : prototype.constructor;
}

export function nameIn(value: unknown): string | undefined {
  return (isString(value) && value.slice(0, MOST_NAME)) || undefined;
}
