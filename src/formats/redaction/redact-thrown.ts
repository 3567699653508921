import type { Thrown } from '../../model/primitives';
import { redactJsonText } from './redact-json-text';
import type { Secrets } from './text/secrets';

export function redactThrown(thrown: Thrown, secrets: Secrets): Thrown {
  const message = redactJsonText(thrown.message, secrets);
  return thrown.stack === undefined
    ? { ...thrown, message }
    : { ...thrown, message, stack: redactJsonText(thrown.stack, secrets) };
}
