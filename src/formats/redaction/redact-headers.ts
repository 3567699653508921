import type { HeaderMap } from '../../model/primitives';
import { isSecretName } from './text/is-secret-name';
import { redactJsonText } from './redact-json-text';
import { hideNamed } from './text/redact-text';
import { Secrets } from './text/secrets';

/** Hides the values of authorization, cookie and key headers, and credentials inside the others. */
export function redactHeaders(headers: HeaderMap, secrets = new Secrets()): HeaderMap {
  let redacted = headers;
  for (const [name, value] of Object.entries(headers)) {
    const hidden = redactHeader(name, value, secrets);
    if (hidden !== value) redacted = { ...redacted, [name]: hidden };
  }
  return redacted;
}

/** A browser's socket takes no headers, so apps pass their token as a subprotocol. */
export function redactProtocols(protocols: string, secrets: Secrets): string {
  return protocols.replace(/[^\s,]+/g, (protocol) =>
    /^graphql(?:-transport)?-ws$/.test(protocol) ? protocol : secrets.hide(protocol),
  );
}

function redactHeader(name: string, value: string, secrets: Secrets): string {
  if (name.toLowerCase() === 'sec-websocket-protocol') return redactProtocols(value, secrets);
  return isSecretName(name) ? hideNamed(value, secrets) : redactJsonText(value, secrets, false);
}
