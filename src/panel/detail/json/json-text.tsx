import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CodeBlock } from '../code/code-block';
import { JsonTree } from './json-tree';
import { ExactNumber, isBranch } from './tree-rows';

const LONG_NUMBER = /[:,[]\s*-?\d{16}/;

/** JSON text as a tree; anything else, such as an error page, as the text that it is. */
export function JsonText({ label, text }: { label: string; text: string }): VNode {
  const value = useMemo(() => parseExactly(text), [text]);
  if (isBranch(value) && Object.keys(value).length > 0)
    return <JsonTree label={label} value={value} />;
  return <CodeBlock text={text} language={value === undefined ? 'text' : 'json'} />;
}

function parseExactly(text: string): unknown {
  try {
    return JSON.parse(text, LONG_NUMBER.test(text) ? keepDigits : undefined);
  } catch {
    return undefined;
  }
}

function keepDigits(_: string, value: unknown, context?: { source?: string }): unknown {
  return typeof value === 'number' && context?.source ? new ExactNumber(context.source) : value;
}
