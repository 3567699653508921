import type { Operation, Step } from '../operation';
import { memoizeByObject } from '../support/memoize';
import { capitalised, named } from './checks/wording';
import type { RecordingRule } from './rule';

interface Feed {
  key: string;
  index: number;
  uncached: Step;
  cached: Step;
}

export const uncachedBeforeCached: RecordingRule = {
  name: 'uncached-before-cached',
  severity: 'warning',
  checkAll(operations) {
    // A first result is always new, also from a transform that keeps a cache of its own.
    const inputs = new Map<string, Set<string>>();
    const reported = new Set<string>();
    return operations.flatMap((operation) =>
      feedsOf(operation).flatMap(({ key, index, uncached, cached }) => {
        if (reported.has(key)) return [];
        const seen = inputs.get(key) ?? new Set();
        const repeats = seen.has(uncached.before.printed) && !operation.writtenIsNewObject;
        inputs.set(key, seen.add(uncached.before.printed));
        if (!repeats) return [];
        reported.add(key);
        return {
          operation,
          step: index,
          summary: `${capitalised(named(uncached))} is uncached and returns a new object each time, so the cache of ${named(cached)} after it never hits and keeps growing: a leak.`,
          fix: 'Put the uncached transform last, give it a getCacheKey in place of cache: false, or set cache: false on both.',
          evidence: [{ label: 'Steps', text: `${uncached.label} → ${cached.label}` }],
        };
      }),
    );
  },
};

const feedsOf = memoizeByObject(({ steps, frame }: Operation): Feed[] =>
  steps.flatMap((uncached, index) => {
    if (uncached.kind !== 'transform' || !uncached.uncached || !uncached.returnedNewObject)
      return [];
    const cached = steps
      .slice(index + 1)
      .find((step) => step.kind === 'transform' && !step.uncached);
    if (cached?.status !== 'ran') return [];
    return { key: `${frame.source} ${uncached.hookId} ${cached.hookId}`, index, uncached, cached };
  }),
);
