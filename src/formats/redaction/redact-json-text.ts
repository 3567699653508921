import { mapJsonScalars, type Place } from './text/map-json-scalars';
import { redactDocumentText } from './text/redact-document';
import { redactParameters } from './text/redact-parameters';
import { hideNamed, redactText } from './text/redact-text';
import { Secrets } from './text/secrets';

/** JSON in a string in JSON, and so on. Deeper than this it is treated as prose. */
const MAX_NESTING = 8;
const DOCUMENT = /^\s*(?:(?:query|mutation|subscription|fragment)\b|#|\{\s*[^\s"}])/;
const JSON_START = /^\s*[[{"]/;
const PARAMETERS = /^(?:\/\S*[?#]|[\w.%[\]-]+=)\S*$/;
const URLS = /\b(?:https?|wss?):\/\/[^\s"'<>]+/g;
const MESSAGE_KEYS = /message|stack|reason|error|detail|description/i;
/** The hook's notes for what JSON cannot hold, which explain why the wire differs. */
const NOTE = /^\[(?:File .*bytes|Blob, .*bytes|Binary data|Custom JSON|Getter|Circular)\]$/;
/** The analysis reads these, and they hold names from the schema or the code. */
const NEVER_SECRET = new Set(['__typename', 'operationName']);

/**
 * Hides the credentials in JSON text, whole or cut off, and changes nothing else in it. A form
 * body, a document or prose may be given too.
 */
export function redactJsonText(text: string, secrets = new Secrets(), isMessage = true): string {
  const redact = (): string => redactAnyText(text, secrets, isMessage, 0);
  return isMessage ? redact() : secrets.cached(text, redact);
}

function redactAnyText(text: string, secrets: Secrets, isMessage: boolean, depth: number): string {
  if (text.length < 4) return text;
  if (depth > MAX_NESTING) return redactText(text, secrets, isMessage);
  const inner = (value: string): string => redactAnyText(value, secrets, false, depth + 1);
  const prose = (value: string): string => {
    const linked = value.includes('://')
      ? value.replace(URLS, (url) => redactParameters(url, secrets, inner))
      : value;
    return redactText(linked, secrets, isMessage);
  };
  if (DOCUMENT.test(text) && text.includes('{')) {
    return redactDocumentText(text, secrets) ?? prose(text);
  }
  if (JSON_START.test(text) && !text.startsWith('[redacted')) {
    const scalar = (value: string, place: Place, isNumber: boolean): string =>
      redactScalar(value, place, isNumber, secrets, depth);
    return mapJsonScalars(text, scalar, prose);
  }
  if (text.length < 2_000 ? PARAMETERS.test(text) : /^[\w.%[\]-]+=\S*$/.test(text)) {
    return secrets.scrub(redactParameters(text, secrets, inner), isMessage);
  }
  return prose(text);
}

function redactScalar(
  value: string,
  { key, secrecy }: Place,
  isNumber: boolean,
  secrets: Secrets,
  depth: number,
): string {
  if (key === null) return value.length < 16 ? value : redactText(value, secrets, false);
  if (NEVER_SECRET.has(key) || (secrecy && NOTE.test(value))) return value;
  if (secrecy === 'named' || secrets.aliases.has(key)) return hideNamed(value, secrets);
  if (secrecy === 'inside') return secrets.hideHere(value);
  return isNumber ? value : redactAnyText(value, secrets, MESSAGE_KEYS.test(key), depth + 1);
}
