import { limits } from '../../../model/limits';
import { isFunction, isObject, isString } from '../../guards';
import {
  create,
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

interface Copying {
  ancestors: object[];
  /** Characters left. */
  room: number;
  cut: boolean;
  fingerprint: Fingerprint | undefined;
}

/** However large a result's data is, these keep room: an outcome is read from them. */
const KEPT = ['errors', 'extensions', 'hasNext'];
const KEPT_ROOM = limits.valueText / 8;
/** The prototype of each copy, on which a key such as `__proto__` is like any other. */
const BARE = create(null) as object;
const EMPTY = {};

/**
 * A value of the app as JSON text of bounded size. No getter and no `toJSON` of the app runs:
 * what only they could tell, and what JSON cannot hold, is a note such as `"[Circular]"`.
 */
export function captureValue(root: unknown, fingerprint?: Fingerprint): Captured {
  const copying = beginCopy(fingerprint);
  return { text: textOf(copy(root, copying)), cut: copying.cut };
}

/** For variables, headers or extensions, which may be absent and are mostly as they last were. */
export function mapCapturer(): (map: unknown) => string {
  let copied: unknown;
  let text = '';
  return (map) => {
    try {
      if (map == null || matches(map, EMPTY)) return '{}';
      if (matches(map, copied)) return text;
    } catch {
      // The copy will name what cannot be read.
    }
    return (text = textOf((copied = copy(map, beginCopy()))));
  };
}

export const captureVariables = mapCapturer();

/** Whether plain data is still as it was copied. Anything else is copied anew. */
function matches(value: unknown, copied: unknown): boolean {
  if (!isObject(value) || !isObject(copied)) return value === copied;
  const prototype = isArray(copied) ? Array.prototype : Object.prototype;
  const names = keys(value);
  const earlier = keys(copied);
  if (names.length !== earlier.length || getPrototypeOf(value) !== prototype) return false;
  // A hole has no key.
  if (isArray(copied) && copied.length !== (value as unknown[]).length) return false;
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as string;
    const member = getOwnPropertyDescriptor(value, name) as PropertyDescriptor;
    if (name !== earlier[index] || member.get || !matches(member.value, copied[name as never]))
      return false;
  }
  return true;
}

function beginCopy(fingerprint?: Fingerprint): Copying {
  return { ancestors: [], room: limits.valueText, cut: false, fingerprint };
}

function textOf(copied: unknown): string {
  return (stringify(copied) as string | undefined) ?? 'null';
}

/** What JSON can be made of with no risk. */
function copy(value: unknown, copying: Copying): unknown {
  if (isObject(value)) return copyObject(value, copying);
  if (isFunction(value)) return undefined;
  if (typeof value === 'bigint') value = `[BigInt ${value}]`;
  if (isString(value) && value.length > copying.room) {
    copying.cut = true;
    value = `${value.slice(0, Math.max(copying.room, 0))}… [Cut]`;
  }
  copying.room -= isString(value) ? value.length + 2 : String(value).length;
  return value;
}

function copyObject(value: object, copying: Copying): unknown {
  const { ancestors } = copying;
  if (ancestors.includes(value)) return copy('[Circular]', copying);
  const depth = ancestors.push(value);
  try {
    if (depth >= limits.valueDepth) return cutHere(copying);
    const standIn = describe(value);
    return standIn === undefined
      ? copyMembers(value, copying, depth === 1)
      : copy(standIn, copying);
  } catch {
    return copy('[Unreadable]', copying);
  } finally {
    ancestors.pop();
  }
}

function copyMembers(value: object, copying: Copying, isRoot: boolean): unknown {
  const names = isArray(value) ? undefined : keys(value);
  if (value instanceof Error && !names?.includes('message')) names?.unshift('message');
  const count = (names ?? (value as unknown[])).length;
  const members = (names ? create(BARE) : []) as Record<string, unknown>;
  let whole = true;
  let plain = true;
  let index = 0;
  for (; index < count; index++) {
    const name = names?.[index];
    if (copying.room < KEPT_ROOM && isRoot && KEPT.includes(name as string))
      copying.room = KEPT_ROOM;
    if ((copying.room -= name === undefined ? 2 : name.length + 4) < 0) {
      whole = false;
      if (names && isRoot) continue;
      break;
    }
    const member = getOwnPropertyDescriptor(value, name ?? index);
    plain &&= !member?.get;
    members[name ?? index] = copy(member?.get ? '[Getter]' : member?.value, copying);
  }
  if (!whole) members[names ? '…' : index] = cutHere(copying);
  else if (plain && copying.fingerprint) addToFingerprint(copying.fingerprint, value);
  return members;
}

function cutHere(copying: Copying): string {
  copying.cut = true;
  return '[Cut]';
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
