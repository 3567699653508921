import { apqDisabled } from './apq-disabled';
import { cachedMiss } from './cached-miss';
import { changedAfterHash } from './changed-after-hash';
import { csrfBlocked } from './csrf-blocked';
import { getWithBatch } from './get-with-batch';
import { hashMismatch } from './hash-mismatch';
import { inputMutated } from './input-mutated';
import { invalidDocument } from './invalid-document';
import { linkChangedSelection } from './link-changed-selection';
import { linkOrder } from './link-order';
import { missNotRetried } from './miss-not-retried';
import { notInManifest } from './not-in-manifest';
import { repeatedMiss } from './repeated-miss';
import { safelistRejected } from './safelist-rejected';
import { stepThrew } from './step-threw';
import { textSentAnyway } from './text-sent-anyway';
import { uncachedBeforeCached } from './uncached-before-cached';
import { unstableDocument } from './unstable-document';
import { urlTooLong } from './url-too-long';
import type { Rule } from './rule';

export const rules: readonly Rule[] = [
  hashMismatch,
  changedAfterHash,
  repeatedMiss,
  cachedMiss,
  apqDisabled,
  missNotRetried,
  textSentAnyway,
  urlTooLong,
  csrfBlocked,
  getWithBatch,
  linkOrder,
  safelistRejected,
  notInManifest,
  inputMutated,
  stepThrew,
  invalidDocument,
  uncachedBeforeCached,
  unstableDocument,
  linkChangedSelection,
];
