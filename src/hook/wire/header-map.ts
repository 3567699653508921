import type { HeaderMap } from '../../model/primitives';
import { isFunction } from '../guards';
import { hasOwn } from '../natives';

/** By `forEach`, because the iterator makes two objects for each header. */
export function headerMap(headers: Headers | HeaderMap): HeaderMap {
  if (!isFunction(headers.forEach)) return headers as HeaderMap;
  const map: HeaderMap = {};
  (headers as Headers).forEach((value, name) => (map[name] = value));
  return map;
}

export function appendHeader(map: HeaderMap, givenName: unknown, value: unknown): void {
  const name = String(givenName).toLowerCase();
  map[name] = (hasOwn(map, name) ? `${map[name]}, ` : '') + String(value).trim();
}
