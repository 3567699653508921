import { isSecretName } from './is-secret-name';

/** Where a string or number stands. */
export interface Place {
  /** The nearest key: a list's items have the list's. Null for a key itself. */
  key: string | null;
  /** `named`: its own key is secret. `inside`: that of an object around it is. */
  secrecy: 'named' | 'inside' | null;
}

interface Container extends Place {
  isList: boolean;
  /** The next member is named by this one's sibling, as in `{name: "token", value: "…"}`. */
  namesSecret: boolean;
  outer: Container | null;
}

const KEY: Place = { key: null, secrecy: null };
const SKIPPED = /(?:[\s,:]+|true|false|null)/y;
const NUMBER = /-?\d[\d.eE+-]*/y;
const COLON = /\s*:/y;

/**
 * Rewrites the strings and numbers of JSON text, and leaves every other byte as it is. Unlike
 * parsing, it copes with text that is cut off or deep. What follows the JSON goes to `mapRest`.
 */
export function mapJsonScalars(
  text: string,
  map: (value: string, place: Place, isNumber: boolean) => string,
  mapRest: (rest: string) => string,
): string {
  let container = open(null, false);
  let result = '';
  let copied = 0;
  for (let at = 0, end: number; at < text.length; at = end) {
    const character = text[at];
    end = at + 1;
    if (character === '{' || character === '[') container = open(container, character === '[');
    else if (character === '}' || character === ']') container = container.outer ?? container;
    else if (character === ':' || character === ',' || character === ' ') continue;
    else if (character !== '"' && matchEnd(SKIPPED, text, at)) end = SKIPPED.lastIndex;
    else {
      const isString = character === '"';
      end = isString ? stringEnd(text, at) : matchEnd(NUMBER, text, at);
      if (!end) return result + text.slice(copied, at) + mapRest(text.slice(at));
      const value = isString
        ? unquote(text.slice(at, end), end > text.length)
        : text.slice(at, end);
      const isKey = isString && matchEnd(COLON, text, end) > 0;
      const mapped = map(value, isKey ? KEY : container, !isString);
      if (isKey) enterMember(container, value);
      else if (/^(?:name|key)$/.test(container.key ?? '') && !container.isList) {
        container.namesSecret = isSecretName(value);
      }
      if (mapped === value) continue;
      result += text.slice(copied, at) + JSON.stringify(mapped);
      copied = end;
    }
  }
  return copied ? result + text.slice(copied) : text;
}

function open(outer: Container | null, isList: boolean): Container {
  const secrecy = outer?.secrecy ?? null;
  return { key: outer?.key ?? '', secrecy, isList, namesSecret: false, outer };
}

function enterMember(container: Container, key: string): void {
  const { outer } = container;
  // A `session` that is an object is as likely a talk as a login, so only its id is secret.
  const inSession = /session$/i.test(outer?.key ?? '');
  const isNamed = isSecretName(key) || (container.namesSecret && key === 'value');
  const isInside = outer?.secrecy && (!inSession || /^(?:id|key|value)$/.test(key));
  container.key = key;
  container.secrecy = isNamed ? 'named' : isInside ? 'inside' : null;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Past the closing quote; past the end of the text if there is none. */
function stringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return text.length + 1;
}

function unquote(token: string, isCut: boolean): string {
  const content = isCut ? token.slice(1) : token.slice(1, -1);
  if (!content.includes('\\')) return content;
  try {
    return JSON.parse(`"${content}"`) as string;
  } catch {
    return content;
  }
}
