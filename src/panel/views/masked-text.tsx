import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../analysis/format';
import { redactText } from '../../formats/redaction/redact-text';
import { usePanel } from '../panel-context';

const LONGEST = 100_000;

/** Text as it is, but for credentials. */
export function MaskedText({ text }: { text: string }): VNode {
  const revealed = usePanel().revealCredentials.value;
  const shown = useMemo(() => (revealed ? text : redactText(text)), [text, revealed]);
  return (
    <>
      <pre>{shown.slice(0, LONGEST)}</pre>
      {shown.length > LONGEST && (
        <p class="muted">{formatCount(shown.length - LONGEST, 'more character')} not shown</p>
      )}
    </>
  );
}
