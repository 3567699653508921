import { computed, type ReadonlySignal } from '@preact/signals';
import { findFindings } from '../../analysis/find-findings';
import type { Finding } from '../../analysis/finding';
import type { Manifest } from '../../analysis/manifest';
import type { Operation } from '../../analysis/operation';
import { persistedStatistics, type PersistedStatistics } from '../../analysis/statistics';
import { groupBy } from './group-by';

export interface Analysis {
  /** Null if the rules failed: the operations are still worth showing. */
  findings: ReadonlySignal<readonly Finding[] | null>;
  /** By the key of their operation. */
  findingsByOperation: ReadonlySignal<ReadonlyMap<string, readonly Finding[]>>;
  statistics: ReadonlySignal<PersistedStatistics>;
}

/** What follows from the operations, worked out when something that shows it asks. */
export function analyse(
  operations: ReadonlySignal<readonly Operation[]>,
  manifest: ReadonlySignal<Manifest | null>,
): Analysis {
  const findings = computed(() => {
    try {
      return findFindings(operations.value, manifest.value);
    } catch {
      return null;
    }
  });
  return {
    findings,
    findingsByOperation: computed(() =>
      groupBy(findings.value ?? [], (finding) => finding.operation.key),
    ),
    statistics: computed(() => persistedStatistics(operations.value)),
  };
}
