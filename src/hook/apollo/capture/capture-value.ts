import { limits } from '../../../model/limits';
import { safely } from '../../safely';
import { addToFingerprint, type Fingerprint } from './fingerprint';

export interface Captured {
  text: string;
  cut: boolean;
}

const { stringify } = JSON;
const { getOwnPropertyDescriptor, getPrototypeOf, keys } = Object;

const CUT = '"[Cut]"';
/** However large a result's data is, these keep room: an outcome is read from them. */
const KEPT = ['errors', 'extensions', 'hasNext'];
const KEPT_ROOM = limits.valueText / 8;

/**
 * A value of the app as JSON text of bounded size. No getter and no `toJSON` of the app runs:
 * what only they could tell, and what JSON cannot hold, is a note such as `"[Circular]"`.
 */
export function captureValue(root: unknown, fingerprint?: Fingerprint): Captured {
  const ancestors: object[] = [];
  let room: number = limits.valueText;
  let cut = false;

  function write(value: unknown): string | undefined {
    if (typeof value === 'string' && value.length > room) {
      cut = true;
      value = `${value.slice(0, Math.max(room, 0))}… [Cut]`;
    }
    if (typeof value === 'bigint') value = `[BigInt ${value}]`;
    if (typeof value === 'function') return undefined;
    if (value && typeof value === 'object') return writeGuarded(value);
    const text = stringify(value) as string | undefined;
    room -= text?.length ?? 0;
    return text;
  }

  function writeGuarded(value: object): string | undefined {
    if (ancestors.includes(value)) return write('[Circular]');
    if (ancestors.length >= limits.valueDepth - 1) return cutHere();
    ancestors.push(value);
    try {
      const standIn = describe(value);
      return standIn === undefined ? writeMembers(value) : write(standIn);
    } catch {
      return write('[Unreadable]');
    } finally {
      ancestors.pop();
    }
  }

  function writeMembers(value: object): string {
    const names = Array.isArray(value) ? undefined : keys(value);
    if (value instanceof Error && !names?.includes('message')) names?.unshift('message');
    const count = (names ?? (value as unknown[])).length;
    const parts: string[] = [];
    let whole = true;
    let plain = true;
    for (let index = 0; index < count; index++) {
      const name = names?.[index];
      if (ancestors.length === 1 && KEPT.includes(name as string)) room = Math.max(room, KEPT_ROOM);
      if ((room -= (name?.length ?? -3) + 4) < 0) {
        whole = false;
        if (names && ancestors.length === 1) continue;
        break;
      }
      const member = getOwnPropertyDescriptor(value, name ?? index);
      plain &&= !member?.get;
      const text = write(member?.get ? '[Getter]' : member?.value);
      if (!names) parts.push(text ?? 'null');
      else if (text) parts.push(`${stringify(name)}:${text}`);
    }
    if (!whole) parts.push((names ? '"…":' : '') + cutHere());
    else if (plain && fingerprint) addToFingerprint(fingerprint, value);
    return names ? `{${parts.join()}}` : `[${parts.join()}]`;
  }

  function cutHere(): string {
    cut = true;
    return CUT;
  }

  return { text: write(root) ?? 'null', cut };
}

const { toISOString } = Date.prototype;
const dateToJSON = Date.prototype.toJSON;

/** What stands for an object whose members do not say what JSON would make of it. */
function describe(value: object): string | null | undefined {
  const prototype = getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === Array.prototype) {
    return Object.hasOwn(value, 'toJSON') && toJSONOf(value) ? '[Custom JSON]' : undefined;
  }
  const toJSON = toJSONOf(value);
  if (toJSON === dateToJSON) return safely(() => toISOString.call(value)) ?? null;
  if (toJSON === URL.prototype.toJSON) return URL.prototype.toJSON.call(value);
  if (value instanceof File) return `[File ${value.name}, ${value.size} bytes]`;
  if (value instanceof Blob) return `[Blob, ${value.size} bytes]`;
  if (ArrayBuffer.isView(value)) return '[Binary data]';
  if (toJSON && !(value instanceof Error)) return '[Custom JSON]';
  const tag: unknown = prototype && getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
  return typeof tag === 'string' && !keys(value).length ? `[${tag}]` : undefined;
}

function toJSONOf(value: object): unknown {
  // Bounded, because a proxy can make a chain of prototypes with no end.
  for (let owner = value, depth = 0; owner && depth++ < 16; owner = getPrototypeOf(owner)) {
    const member = getOwnPropertyDescriptor(owner, 'toJSON');
    if (member) return member.get ?? (typeof member.value === 'function' && member.value);
  }
  return undefined;
}
