import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { now } from '../../clock';
import type { Recorder } from '../../recorder';
import type { Context, LinkOperation } from '../access/private-fields';
import {
  captureDocument,
  lastCaptured,
  type DocumentDefinition,
} from '../capture/capture-document';
import { captureThrown } from '../capture/capture-thrown';
import { captureValue } from '../capture/capture-value';
import { nameIn, type StepDefinition } from '../capture/define-step';
import { fingerprintOfJson, isUnchanged, type Fingerprint } from '../capture/fingerprint';

/** An operation, as far as its links need to know it. */
export interface Trip {
  recorder: Recorder;
  /** Called as it enters a link. Gives its id, or nothing once it has entered too many. */
  enter(): number | undefined;
  /** The first link has ended. */
  left?(): void;
}

type Signal = EventOf<'link-signal'>['signal'];
type Values = Pick<
  EventOf<'link-call'>,
  'variables' | 'headers' | 'extensions' | 'operationName' | 'includeQuery' | 'method'
>;

/** The latest result out of the link below. One that stands only on the wire has no text. */
interface Below {
  result: unknown;
  fingerprint?: Fingerprint;
  text?: string;
}

type SignalEvent = EventOf<'link-signal'>;

/** Apollo's links that give the app's code no document to edit, and those that give it no result. */
const KEEPS_DOCUMENT = /^(http|batch-http|persisted-queries|retry|websocket|client-awareness)$/;
const KEEPS_RESULT = /^(context|persisted-queries|retry)$/;

/** One entry of an operation into one link. Each event holds only what has changed. */
export class LinkCall {
  readonly id: number;
  /** What came out of `forward` as a throw, which is then not this link's. */
  passing: { error: unknown } | undefined;
  /** No code of the app sees a result here. */
  keepsResult: boolean;
  readonly #known: string;
  readonly #operation: LinkOperation;
  readonly #values: Values;
  readonly #query: object;
  readonly #document: DocumentDefinition;
  readonly #earlierResponse: object | undefined;
  #forwarded = false;
  #results = 0;
  #below: Below | undefined;

  constructor(
    readonly trip: Trip,
    operationId: number,
    readonly parent: LinkCall | undefined,
    step: StepDefinition,
    operation: LinkOperation,
    { branch, terminating }: Pick<EventOf<'link-call'>, 'branch' | 'terminating'>,
    context = operation.getContext?.(),
  ) {
    const { recorder } = trip;
    const above = parent && parent.#values;
    const values = (this.#values = readValues(operation, context, above));
    this.id = recorder.nextId();
    this.#known = step.known ?? '';
    this.keepsResult = KEEPS_RESULT.test(this.#known);
    this.#operation = operation;
    this.#query = operation.query;
    this.#earlierResponse = context?.response;
    const mutatedByParent = parent && parent.#editedInput();
    if (parent) parent.#forwarded = true;
    const document = parent
      ? parent.#handedOn(this.#query)
      : captureDocument(recorder, this.#query);
    const isSame = parent && parent.#document === document;
    this.#document = document;
    const event: EventOf<'link-call'> = {
      type: 'link-call',
      seq: 0,
      time: now(),
      id: this.id,
      operation: operationId,
      parent: parent?.id,
      step: step.id,
      document: isSame ? undefined : document.id,
      branch,
      terminating,
      mutatedByParent,
      variables: ifChanged(values.variables, above?.variables),
      headers: ifChanged(values.headers, above?.headers),
      extensions: ifChanged(values.extensions, above?.extensions),
      operationName: ifChanged(values.operationName, above?.operationName),
      includeQuery: ifChanged(values.includeQuery, above?.includeQuery),
      method: ifChanged(values.method, above?.method),
    };
    const { variables = '', headers = '', extensions = '' } = event;
    const size = variables.length + headers.length + extensions.length;
    recorder.record(event, { uses: isSame ? [step] : [step, document], size });
  }

  signal(signal: Signal, value?: unknown): void {
    const { recorder } = this.trip;
    const isResult = signal === 'result';
    const isFirst = !this.#results;
    if (isResult) this.#results++;
    else if (!this.parent) this.trip.left?.();
    const omitted = this.#results - limits.streamEvents;
    // Past the limit, the count goes out now and then, so that an open stream shows it.
    if (isResult && omitted > 0 && omitted % 100 !== 1) return;
    const event: SignalEvent = { type: 'link-signal', seq: 0, time: now(), call: this.id, signal };
    let uses: DefinitionEvent[] | undefined;
    let isOnWire = false;
    if (isFirst && !this.#forwarded) {
      const response = this.#operation.getContext?.().response;
      if (response && response !== this.#earlierResponse) {
        event.request = recorder.requestOfResponse.get(response);
        isOnWire = !!event.request && /http$/.test(this.#known) && isWholeJson(response);
      }
      event.mutatedInput = this.#editedInput();
      const left = this.#handedOn(this.#operation.query);
      if (left !== this.#document) {
        event.document = left.id;
        uses = [left];
      }
    }
    if (omitted > 0) event.omitted = omitted;
    else if (isResult) this.#addResult(event, value, isOnWire ? { result: value } : this.#below);
    if (signal === 'error' || signal === 'threw') event.error = captureThrown(value);
    const { error } = event;
    const size = error ? error.message.length + (error.stack?.length ?? 0) : event.result?.length;
    recorder.record(event, { uses, size });
  }

  #addResult(event: SignalEvent, result: unknown, latest: Below | undefined): void {
    const isSame =
      latest &&
      latest.result === result &&
      (this.keepsResult || !latest.fingerprint || isUnchanged(latest.fingerprint));
    if (!latest || !isSame) {
      const fingerprint = this.parent && [];
      const { text, cut } = captureValue(result, fingerprint);
      if (text !== latest?.text) event.result = text;
      if (cut) event.cut = cut;
      latest = { result, fingerprint, text };
    }
    this.#below = undefined;
    if (!this.parent) return;
    if (!this.parent.keepsResult) latest.fingerprint ??= fingerprintOfJson(result);
    this.parent.#below = latest;
  }

  #editedInput(): true | undefined {
    if (KEEPS_DOCUMENT.test(this.#known)) return undefined;
    return captureDocument(this.trip.recorder, this.#query) !== this.#document || undefined;
  }

  /** Its own input has just been checked for edits. */
  #handedOn(query: object): DocumentDefinition {
    return (
      (query === this.#query && lastCaptured(query)) || captureDocument(this.trip.recorder, query)
    );
  }
}

/** Then an HTTP link's result is the body that the wire has recorded, and needs no second copy. */
function isWholeJson(response: Response): boolean {
  return /^application\/[\w+-]*json/i.test(response.headers.get('content-type') ?? '');
}

function ifChanged<Value>(value: Value, before: Value): Value | undefined {
  return value === before ? undefined : value;
}

/** Where a copy of the operation has no context, that is taken to be as it was. */
function readValues(operation: LinkOperation, context?: Context, above?: Values): Values {
  // A link that replaces `http` drops the request to omit the text, which is then sent.
  const unset = context && above?.includeQuery === false ? true : above?.includeQuery;
  const includeQuery = context?.http?.includeQuery;
  return {
    variables: captureValue(operation.variables ?? {}).text,
    extensions: captureValue(operation.extensions ?? {}).text,
    operationName: nameIn(operation.operationName) ?? null,
    headers: context ? captureValue(context.headers ?? {}).text : above?.headers,
    includeQuery: typeof includeQuery === 'boolean' ? includeQuery : unset,
    method: nameIn(context?.fetchOptions?.method) ?? above?.method,
  };
}

/** Runs the app's code as that of a link, so that a request that it sends names the call. */
export function runAs<Result>(
  recorder: Recorder,
  call: LinkCall | undefined,
  proceed: () => Result,
): Result {
  const outer = recorder.currentCall;
  recorder.currentCall = call?.id;
  try {
    return proceed();
  } finally {
    recorder.currentCall = outer;
  }
}
