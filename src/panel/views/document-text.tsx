import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { redactJsonText } from '../../formats/redaction/redact-json-text';
import { CodeBlock } from '../detail/code/code-block';
import { usePanel } from '../panel-context';

interface Props {
  id: string;
  text: string | undefined;
  /** More actions. */
  children?: ComponentChildren;
}

/** An id and the text behind it. */
export function DocumentText({ id, text, children }: Props): VNode {
  const { copy, revealCredentials } = usePanel();
  const revealed = revealCredentials.value;
  const shown = useMemo(() => (revealed ? text : text && redactJsonText(text)), [text, revealed]);
  return (
    <>
      <p class="mono muted">{id}</p>
      <div class="links">
        {children}
        <button type="button" class="link" onClick={() => copy(id, 'the id')}>
          Copy id
        </button>
      </div>
      {shown === undefined ? (
        <p class="muted">
          The text behind this id was not seen. Load a manifest, or simulate a miss to make the
          client send it.
        </p>
      ) : (
        <CodeBlock text={shown} language="graphql" />
      )}
    </>
  );
}
