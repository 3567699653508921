import * as v from 'valibot';
import type { HeaderMap } from '../../model/primitives';

/** Tools differ in what they leave out, set to null or mistype. Only the request must be right. */
const lenient = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> =>
  v.optional(v.fallback(v.optional(schema), undefined));

const text = lenient(v.string());
const number = lenient(
  v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.minValue(0), v.maxValue(1e13)),
);

const headers = v.pipe(
  v.optional(v.unknown(), null),
  v.transform((list) => readHeaders(Array.isArray(list) ? list : [])),
);

const body = { mimeType: text, text, encoding: text, _encoding: text };

const parameter = v.object({ name: v.string(), value: text, fileName: text, contentType: text });

const message = v.fallback(
  v.partial(v.object({ type: text, time: number, data: text, eventName: text })),
  {},
);

const entrySchema = v.object({
  startedDateTime: v.pipe(
    v.string(),
    v.transform(Date.parse),
    v.number(),
    v.minValue(0),
    v.maxValue(1e14),
  ),
  time: number,
  timings: lenient(v.object({ receive: number })),

  request: v.object({
    method: v.pipe(v.string(), v.toUpperCase()),
    url: v.string(),
    headers,
    bodySize: number,
    postData: lenient(v.object({ ...body, params: lenient(v.array(parameter)) })),
  }),
  response: lenient(
    v.object({
      status: number,
      headers,
      content: lenient(v.object({ ...body, size: number })),
      _error: text,
      _failureText: text,
    }),
  ),
  /** Chrome: `memory` or `disk`. */
  _fromCache: text,
  /** Safari: `Memory Cache`, `Disk Cache`, `Network Load`. */
  _fetchType: text,
  _webSocketMessages: lenient(v.array(message)),
  _eventSourceMessages: lenient(v.array(message)),
});

export type HarEntry = v.InferOutput<typeof entrySchema>;

export type HarBody = Partial<Record<keyof typeof body, string>>;

/** The parts of an entry that we read; null if it is broken. */
export function readHarEntry(value: unknown): HarEntry | null {
  const result = v.safeParse(entrySchema, value, { abortEarly: true });
  return result.success ? result.output : null;
}

/** Repeated headers are joined, as a page sees them. HTTP/2's pseudo-headers are no headers. */
function readHeaders(list: unknown[]): HeaderMap {
  const found = new Map<string, string>();
  for (const header of list) {
    const { name, value } = Object(header) as Record<string, unknown>;
    if (typeof name !== 'string' || name.startsWith(':') || typeof value === 'object') continue;
    const key = name.toLowerCase();
    const earlier = found.has(key) ? found.get(key) + (key === 'cookie' ? '; ' : ', ') : '';
    found.set(key, earlier + String(value ?? ''));
  }
  return Object.fromEntries(found);
}
