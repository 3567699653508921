import { limits } from '../../../model/limits';
import { isFunction, isObject, isString } from '../../guards';
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  isArray,
  keys,
  stringify,
} from '../../natives';
import { safely } from '../../safely';
import { addToFingerprint, type Fingerprint } from './fingerprint';

export interface Captured {
  text: string;
  cut: boolean;
}

interface Writing {
  ancestors: object[];
  /** Characters left. */
  room: number;
  cut: boolean;
  fingerprint: Fingerprint | undefined;
}

/** However large a result's data is, these keep room: an outcome is read from them. */
const KEPT = ['errors', 'extensions', 'hasNext'];
const KEPT_ROOM = limits.valueText / 8;

/**
 * A value of the app as JSON text of bounded size. No getter and no `toJSON` of the app runs:
 * what only they could tell, and what JSON cannot hold, is a note such as `"[Circular]"`.
 */
export function captureValue(root: unknown, fingerprint?: Fingerprint): Captured {
  const writing: Writing = { ancestors: [], room: limits.valueText, cut: false, fingerprint };
  return { text: write(root, writing) ?? 'null', cut: writing.cut };
}

/** Variables, headers or extensions, which may be absent. */
export function captureMap(map: unknown): string {
  return map == null ? '{}' : captureValue(map).text;
}

function write(value: unknown, writing: Writing): string | undefined {
  if (isObject(value)) return writeObject(value, writing);
  if (isFunction(value)) return undefined;
  if (typeof value === 'bigint') value = `[BigInt ${value}]`;
  if (isString(value) && value.length > writing.room) {
    writing.cut = true;
    value = `${value.slice(0, Math.max(writing.room, 0))}… [Cut]`;
  }
  const text = stringify(value) as string | undefined;
  writing.room -= text?.length ?? 0;
  return text;
}

function writeObject(value: object, writing: Writing): string | undefined {
  const { ancestors } = writing;
  if (ancestors.includes(value)) return write('[Circular]', writing);
  const depth = ancestors.push(value);
  try {
    if (depth >= limits.valueDepth) return cutHere(writing);
    const standIn = describe(value);
    return standIn === undefined
      ? writeMembers(value, writing, depth === 1)
      : write(standIn, writing);
  } catch {
    return write('[Unreadable]', writing);
  } finally {
    ancestors.pop();
  }
}

function writeMembers(value: object, writing: Writing, isRoot: boolean): string {
  const names = isArray(value) ? undefined : keys(value);
  if (value instanceof Error && !names?.includes('message')) names?.unshift('message');
  const count = (names ?? (value as unknown[])).length;
  if (!count && !writing.fingerprint) return names ? '{}' : '[]';
  const parts: string[] = [];
  let whole = true;
  let plain = true;
  for (let index = 0; index < count; index++) {
    const name = names?.[index];
    if (isRoot && KEPT.includes(name as string)) writing.room = Math.max(writing.room, KEPT_ROOM);
    if ((writing.room -= name === undefined ? 2 : name.length + 4) < 0) {
      whole = false;
      if (names && isRoot) continue;
      break;
    }
    const member = getOwnPropertyDescriptor(value, name ?? index);
    plain &&= !member?.get;
    const text = write(member?.get ? '[Getter]' : member?.value, writing);
    if (!names) parts.push(text ?? 'null');
    else if (text) parts.push(`${stringify(name)}:${text}`);
  }
  if (!whole) parts.push((names ? '"…":' : '') + cutHere(writing));
  else if (plain && writing.fingerprint) addToFingerprint(writing.fingerprint, value);
  return names ? `{${parts.join()}}` : `[${parts.join()}]`;
}

function cutHere(writing: Writing): string {
  writing.cut = true;
  return '"[Cut]"';
}

const { toISOString } = Date.prototype;
const dateToJSON = Date.prototype.toJSON;

/** What stands for an object whose members do not say what JSON would make of it. */
function describe(value: object): string | null | undefined {
  const prototype = getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === Array.prototype) {
    return hasOwn(value, 'toJSON') && toJSONOf(value) ? '[Custom JSON]' : undefined;
  }
  const toJSON = toJSONOf(value);
  if (toJSON === dateToJSON) return safely(() => toISOString.call(value)) ?? null;
  if (toJSON === URL.prototype.toJSON) return URL.prototype.toJSON.call(value);
  if (value instanceof File) return `[File ${value.name}, ${value.size} bytes]`;
  if (value instanceof Blob) return `[Blob, ${value.size} bytes]`;
  if (ArrayBuffer.isView(value)) return '[Binary data]';
  if (toJSON && !(value instanceof Error)) return '[Custom JSON]';
  const tag: unknown = prototype && getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
  return isString(tag) && !keys(value).length ? `[${tag}]` : undefined;
}

function toJSONOf(value: object): unknown {
  // Bounded, because a proxy can make a chain of prototypes with no end.
  for (let owner = value, depth = 0; owner && depth++ < 16; owner = getPrototypeOf(owner)) {
    const member = getOwnPropertyDescriptor(owner, 'toJSON');
    if (member) return member.get ?? (isFunction(member.value) && member.value);
  }
  return undefined;
}
