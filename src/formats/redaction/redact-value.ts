import { redactJsonText } from './redact-json-text';
import { Secrets } from './text/secrets';

/** A JSON value with its credentials hidden; the same value if it has none. A secret number becomes text. */
export function redactValue<Value>(value: Value, secrets = new Secrets()): Value {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch {
    // Too deep to look through, so none of it may go out.
    return { '[too deep]': null } as Value;
  }
  if (text === undefined) return value;
  const redacted = redactJsonText(text, secrets, false);
  return redacted === text ? value : (JSON.parse(redacted) as Value);
}
