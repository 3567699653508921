import type { VNode } from 'preact';
import type { Finding, Severity } from '../../../analysis/finding';
import { Icon } from '../../widgets/icon';
import { Notice } from './notice';

interface Props {
  findings: readonly Finding[];
}

const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];

/** The icon of the worst finding, for a row. */
export function FindingMark({ findings }: Props): VNode | null {
  const severity = WORST_FIRST.find((each) => findings.some((found) => found.severity === each));
  if (!severity) return null;
  const rules = findings.map((finding) => finding.rule).join(', ');
  return (
    <span class={`tone-${severity}`} title={rules} data-testid="finding-mark">
      <Icon name={severity} label={`${severity}: ${rules}`} />
    </span>
  );
}

/** The findings that point at the selected step or attempt. */
export function FindingNotices({ findings }: Props): VNode {
  return (
    <>
      {findings.map(({ rule, severity, summary, fix }, index) => (
        <Notice key={index} severity={severity}>
          <strong>{rule}</strong> {summary} {fix}
        </Notice>
      ))}
    </>
  );
}
