import {
  ATTR_ERROR_TYPE,
  ATTR_EXCEPTION_MESSAGE,
  ATTR_EXCEPTION_STACKTRACE,
  ATTR_EXCEPTION_TYPE,
} from '@opentelemetry/semantic-conventions';
import type { Thrown } from '../../model/primitives';
import { attributes, nanoseconds, STATUS_ERROR, type Span, type SpanEvent } from './otlp-values';

/** A span before it has its ids. Times are in milliseconds. */
export interface SpanDraft {
  name: string;
  kind: Span['kind'];
  start: number;
  end: number;
  attributes: Parameters<typeof attributes>[0];
  /** Why it failed: a short `type` for grouping, and words. */
  failure: { type: string; message: string } | null;
  exception: Thrown | null;
  events?: SpanEvent[];
}

export function finishSpan(
  draft: SpanDraft,
  ids: Pick<Span, 'traceId' | 'spanId' | 'parentSpanId'>,
): Span {
  const { name, kind, start, exception, events = [] } = draft;
  const endTimeUnixNano = nanoseconds(Math.max(start, draft.end));
  const failure =
    draft.failure ?? (exception && { type: exception.name, message: exception.message });
  return {
    ...ids,
    name,
    kind,
    startTimeUnixNano: nanoseconds(start),
    endTimeUnixNano,
    attributes: attributes({ ...draft.attributes, [ATTR_ERROR_TYPE]: failure?.type }),
    events: exception ? [exceptionEvent(exception, endTimeUnixNano), ...events] : events,
    status: failure ? { code: STATUS_ERROR, message: failure.message } : {},
  };
}

function exceptionEvent({ name, message, stack }: Thrown, timeUnixNano: string): SpanEvent {
  return {
    timeUnixNano,
    name: 'exception',
    attributes: attributes({
      [ATTR_EXCEPTION_TYPE]: name,
      [ATTR_EXCEPTION_MESSAGE]: message,
      [ATTR_EXCEPTION_STACKTRACE]: stack,
    }),
  };
}
