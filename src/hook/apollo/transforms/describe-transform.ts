import type { Cache, QueryManager, Transform } from '../access/private-fields';
import { sourceOf, unwrapped } from '../access/wrap-method';
import { defineStep, type StepDefinition } from '../capture/define-step';

/** `default` is Apollo's own, which calls the cache before and after the app's transforms. */
export type Composite = 'concat' | 'split' | 'default';

export interface Owner {
  cache: Cache;
  manager: QueryManager;
}

const CALLS_CACHE = /^[^;]{0,60}\.cache\.transformDocument\([\w$]+\)[\s;}]*$/;

/** Tells composites from leaves by comparing them with samples that their own class makes. */
export function describeTransform(
  transform: Transform,
  { cache, manager }: Owner,
): Composite | StepDefinition {
  const work = unwrapped(transform.transform);
  const source = sourceOf(work);
  const identity = transform.constructor.identity();
  if (source === sourceOf(identity.concat(identity).transform)) return 'concat';
  if (source === sourceOf(transform.constructor.split(() => true, identity).transform)) {
    return 'split';
  }
  const uncached = !(transform.cached ?? transform.stableCacheKeys) || undefined;
  if (uncached && CALLS_CACHE.test(source)) return 'default';
  if (work === identity.transform) return defineStep(builtin('identity'), transform, work);
  if (transform === cache.addTypenameTransform) return defineStep(builtin('typename'));
  if (transform === manager.incrementalHandler?.documentTransform)
    return defineStep(builtin('incremental'));
  return defineStep({ kind: 'transform', uncached }, transform, work);
}

export function builtin(known: string): Pick<StepDefinition, 'kind' | 'known'> {
  return { kind: 'builtin', known };
}
