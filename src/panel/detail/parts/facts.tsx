import type { ComponentChildren, VNode } from 'preact';

export type Fact = readonly [name: string, value: ComponentChildren];

/** Names and values in two columns. A fact whose value is null is left out. */
export function Facts({ facts, mono }: { facts: readonly Fact[]; mono?: boolean }): VNode {
  return (
    <dl class={mono ? 'facts mono' : 'facts'}>
      {facts.map(
        ([name, value], index) =>
          value !== null && (
            <div key={index}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
