import type { VNode } from 'preact';
import type { Thrown } from '../../../model/primitives';
import { Disclosure } from './disclosure';
import { Notice } from './notice';

/** `lead` says what became of the error: "Threw", "Passed up". */
export function ThrownNotice({
  lead,
  thrown,
}: {
  lead: string;
  thrown: Thrown | null;
}): VNode | null {
  if (!thrown) return null;
  return (
    <Notice severity="error">
      {lead} <strong>{thrown.name}</strong>: {thrown.message}
      {thrown.stack && <Disclosure title="Stack">{() => <pre>{thrown.stack}</pre>}</Disclosure>}
    </Notice>
  );
}
