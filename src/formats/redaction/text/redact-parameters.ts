import { isSecretName } from './is-secret-name';
import { hideNamed, redactText } from './redact-text';
import type { Secrets } from './secrets';

/** Innocent as variables, but in an address they carry API keys and sign-in codes. */
const SECRET_IN_URLS = /^(?:key|code|ticket)$/i;

/** Redacts an address or a form body. A parameter that holds no secret keeps its exact bytes. */
export function redactParameters(
  text: string,
  secrets: Secrets,
  redactInner: (value: string) => string,
): string {
  // Once a query has begun, only `&` and `#` end a parameter: its value may hold `?` and `;`.
  return text.replace(/[^&#]+/g, (part, at: number) => {
    const mark = part.indexOf('?');
    const sign = part.indexOf('=');
    const isPath = (at === 0 || text[at - 1] === '#') && /^(?:[a-z][\w+.-]*:|[/!])/i.test(part);
    let start = mark >= 0 && (isPath || sign < 0 || mark < sign) ? mark + 1 : 0;
    if (!start && (isPath || sign < 0)) start = part.length;
    const path = part.slice(0, start).replace(/[^?]+/, (one) => redactText(one, secrets, false));
    return path + redactParameter(part.slice(start), secrets, redactInner);
  });
}

function redactParameter(
  parameter: string,
  secrets: Secrets,
  redactInner: (value: string) => string,
): string {
  const start = parameter.indexOf('=') + 1;
  if (!start) return redactText(parameter, secrets, false);
  const name = decode(parameter.slice(0, start - 1));
  const value = decode(parameter.slice(start));
  const isSecret = isSecretName(name) || SECRET_IN_URLS.test(name);
  const redacted = isSecret ? hideNamed(value, secrets) : redactInner(value);
  return redacted === value ? parameter : parameter.slice(0, start) + encode(redacted);
}

/** Forgives a broken escape, as servers do. */
function decode(text: string): string {
  return /[%+]/.test(text) ? (new URLSearchParams(`=${text}`).get('') ?? text) : text;
}

function encode(text: string): string {
  const encoded = new URLSearchParams({ '': text }).toString().slice(1);
  return encoded.replace(/%5B(redacted[-\d]*)%5D/g, '[$1]');
}
