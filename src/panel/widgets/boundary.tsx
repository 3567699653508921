import type { ReadonlySignal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { reasonOf } from '../text/reason-of';
import { EmptyState } from './empty-state';

interface Props {
  what: string;
  /** It tries again whenever this changes. */
  retryOn: ReadonlySignal<unknown>;
  /** Shown in place of the full message. */
  fallback?: VNode;
  children: ComponentChildren;
}

/** Keeps a part that cannot be drawn, as after a forged event, from blanking the whole panel. */
export function Boundary({ what, retryOn, fallback, children }: Props): VNode {
  const [error, retry] = useErrorBoundary();
  useEffect(() => {
    if (!error) return;
    const failedOn = retryOn.peek();
    return retryOn.subscribe((value) => value !== failedOn && retry());
  }, [error]);
  if (!error) return <>{children}</>;
  return (
    fallback ?? (
      <EmptyState title={`Could not show ${what}`} action={{ label: 'Try again', onClick: retry }}>
        {reasonOf(error)}
      </EmptyState>
    )
  );
}
