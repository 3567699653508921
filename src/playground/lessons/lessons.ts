import type { Lesson } from '../shared/lesson';
import { addingId } from './adding-id';
import { batching } from './batching';
import { cacheKey } from './cache-key';
import { cachedMiss } from './cached-miss';
import { customPrint } from './custom-print';
import { eviction } from './eviction';
import { featureFlag } from './feature-flag';
import { getThroughCache } from './get-through-cache';
import { missThenHit } from './miss-then-hit';
import { notSupported } from './not-supported';
import { playground } from './playground';
import { safelist } from './safelist';
import { secondVisitor } from './second-visitor';
import { tokenRefresh } from './token-refresh';

/** In the order of the course. The playground is its front page, and has the number 0. */
export const lessons: readonly Lesson[] = [
  playground,
  missThenHit,
  secondVisitor,
  eviction,
  notSupported,
  getThroughCache,
  cachedMiss,
  customPrint,
  batching,
  safelist,
  tokenRefresh,
  addingId,
  featureFlag,
  cacheKey,
];
