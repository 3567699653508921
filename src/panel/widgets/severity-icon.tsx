import type { VNode } from 'preact';
import type { Finding, Severity } from '../../analysis/finding';
import { Icon } from './icon';

export const severities: readonly Severity[] = ['error', 'warning', 'info'];

export function SeverityIcon({ severity, about }: { severity: Severity; about?: string }): VNode {
  const label = about ? `${severity}: ${about}` : severity;
  return (
    <span class={`severity tone-${severity}`} title={label}>
      <Icon name={severity} label={label} />
    </span>
  );
}

export function worstSeverity(findings: readonly Finding[]): Severity {
  return severities.find((each) => findings.some(({ severity }) => severity === each)) ?? 'info';
}
