import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

// The parts of OTLP's JSON encoding that we write: ids are hex, enums numbers, 64-bit integers text.

export interface Attribute {
  key: string;
  value: { stringValue: string } | { intValue: string } | { boolValue: boolean };
}

export interface SpanEvent {
  timeUnixNano: string;
  name: string;
  attributes: Attribute[];
}

export interface Span {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  name: string;
  kind: (typeof spanKinds)[keyof typeof spanKinds];
  startTimeUnixNano: string;
  endTimeUnixNano: string;
  attributes: Attribute[];
  events: SpanEvent[];
  status: { code?: typeof STATUS_ERROR; message?: string };
}

export const spanKinds = { internal: 1, client: 3 } as const;
export const STATUS_ERROR = 2;

/** The largest time that 64 bits of nanoseconds hold, in milliseconds. */
const LATEST = 1.8e13;

/** What is not known is left out. */
export function attributes(
  values: Record<string, string | number | boolean | null | undefined>,
): Attribute[] {
  return Object.entries(values).flatMap(([key, value]): Attribute[] => {
    if (value == null) return [];
    if (typeof value === 'string') return [{ key, value: { stringValue: value } }];
    if (typeof value === 'boolean') return [{ key, value: { boolValue: value } }];
    return [{ key, value: { intValue: String(Math.round(value)) } }];
  });
}

export function nanoseconds(milliseconds: number): string {
  return String(BigInt(Math.round(Math.min(Math.max(milliseconds, 0), LATEST) * 1000)) * 1000n);
}

/** Derived and not random, so that sending one recording twice makes no second trace. */
export function idsOf(name: string): { traceId: string; spanId: (index: number) => string } {
  const hex = bytesToHex(sha256(utf8ToBytes(name)));
  return {
    traceId: hex.slice(0, 32),
    spanId: (index) => hex.slice(32, 44) + (index + 1).toString(16).padStart(4, '0'),
  };
}
