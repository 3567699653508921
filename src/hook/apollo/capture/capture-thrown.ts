import type { Thrown } from '../../../model/primitives';
import { isString } from '../../guards';
import { safely } from '../../safely';
import { captureValue } from './capture-value';

const MOST_TEXT = 2_000;

/** Anything can be thrown; what is no error is shown as JSON. */
export function captureThrown(error: unknown): Thrown {
  const read = (name: keyof Thrown): string | undefined => {
    const text = safely(() => (error as Record<string, unknown>)[name]);
    return isString(text) ? shorten(text) : undefined;
  };
  return {
    name: read('name') ?? 'Error',
    message: read('message') ?? shorten(isString(error) ? error : captureValue(error).text),
    stack: read('stack'),
  };
}

/** Joined afresh, because a slice would keep the whole text alive. */
function shorten(text: string): string {
  return text.length > MOST_TEXT ? [text.slice(0, MOST_TEXT), '…'].join('') : text;
}
