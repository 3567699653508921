import type { Finding } from './finding';
import type { Manifest } from './manifest';
import type { Operation } from './operation';
import type { Problem, Rule } from './rules/rule';
import { rules } from './rules/rules';

const verdicts = new WeakMap<Operation, { manifest: Manifest | null; findings: Finding[] }>();

/** All findings, in the order of their operations. Cheap to call again after a change. */
export function findFindings(
  operations: readonly Operation[],
  manifest: Manifest | null = null,
): Finding[] {
  const across = new Map<Operation, Finding[]>();
  for (const rule of rules) {
    for (const { operation, ...problem } of 'checkAll' in rule ? rule.checkAll(operations) : []) {
      across.set(operation, [...(across.get(operation) ?? []), finding(rule, operation, problem)]);
    }
  }
  const findings: Finding[] = [];
  for (const operation of operations) {
    findings.push(...(across.get(operation) ?? []), ...ownFindings(operation, manifest));
  }
  return findings;
}

function ownFindings(operation: Operation, manifest: Manifest | null): Finding[] {
  const known = verdicts.get(operation);
  if (known?.manifest === manifest) return known.findings;
  const findings = rules.flatMap((rule) =>
    ('check' in rule ? rule.check(operation, manifest) : []).map((problem) =>
      finding(rule, operation, problem),
    ),
  );
  verdicts.set(operation, { manifest, findings });
  return findings;
}

function finding({ name, severity }: Rule, operation: Operation, problem: Problem): Finding {
  return { rule: name, severity, operation, step: null, attempt: null, evidence: [], ...problem };
}
