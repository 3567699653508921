import type { ComponentChildren, VNode } from 'preact';

interface Props {
  /** Values by their labels. */
  totals: Record<string, string>;
  /** Actions, at the end of the line. */
  children?: ComponentChildren;
}

/** The totals above a view. */
export function Totals({ totals, children }: Props): VNode {
  return (
    <div class="totals" data-testid="totals">
      <dl>
        {Object.entries(totals).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt> <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {children && <div class="links">{children}</div>}
    </div>
  );
}
