import type { HeaderMap } from '../../model/primitives';

/** By `forEach`, because the iterator makes two objects for each header. */
export function headerMap(headers: Headers): HeaderMap {
  const map: HeaderMap = {};
  headers.forEach((value, name) => (map[name] = value));
  return map;
}
