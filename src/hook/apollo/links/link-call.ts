import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { now } from '../../clock';
import { keys } from '../../natives';
import { nextId, record, requestOfResponse } from '../../recorder';
import type { Context, LinkOperation } from '../access/private-fields';
import {
  captureDocument,
  lastCaptured,
  type DocumentDefinition,
} from '../capture/capture-document';
import { captureThrown } from '../capture/capture-thrown';
import { captureMap, captureValue } from '../capture/capture-value';
import { nameIn, type StepDefinition } from '../capture/define-step';
import { fingerprintOfJson, isUnchanged, type Fingerprint } from '../capture/fingerprint';

/** An operation, as far as its links need to know it. */
export interface Trip {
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
    readonly caller: LinkCall | undefined,
    step: StepDefinition,
    operation: LinkOperation,
    { branch, terminating }: Pick<EventOf<'link-call'>, 'branch' | 'terminating'>,
    context = operation.getContext?.(),
  ) {
    const above = caller && caller.#values;
    // An error link shows the app nothing until it has forwarded once.
    const isUntouched = !caller || (caller.#known === 'error' && !caller.#forwarded);
    const values = (this.#values = (isUntouched && above) || readValues(operation, context, above));
    this.id = nextId();
    this.#known = step.known ?? '';
    this.keepsResult = KEEPS_RESULT.test(this.#known);
    this.#operation = operation;
    this.#query = operation.query;
    this.#earlierResponse = context?.response;
    const mutatedByParent = isUntouched ? undefined : caller.#editedInput();
    if (caller) caller.#forwarded = true;
    const document = caller ? caller.#handedOn(this.#query) : captureDocument(this.#query);
    const isSame = caller && caller.#document === document;
    this.#document = document;
    const event: EventOf<'link-call'> = {
      type: 'link-call',
      seq: 0,
      time: now(),
      id: this.id,
      operation: operationId,
      parent: caller?.id,
      step: step.id,
      document: isSame ? undefined : document.id,
      branch,
      terminating,
      mutatedByParent,
    };
    let name: keyof Values;
    for (name in values) if (values[name] !== above?.[name]) event[name] = values[name] as never;
    const { variables = '', headers = '', extensions = '' } = event;
    const size = variables.length + headers.length + extensions.length;
    record(event, size, isSame ? [step] : [step, document]);
  }

  hear(signal: Signal, value?: unknown): void {
    const isResult = signal === 'result';
    const isFirst = !this.#results;
    if (isResult) this.#results++;
    else if (!this.caller) this.trip.left?.();
    const omitted = this.#results - limits.streamEvents;
    // Past the limit, the count goes out now and then, so that an open stream shows it.
    if (isResult && omitted > 0 && omitted % 100 !== 1) return;
    const event: SignalEvent = { type: 'link-signal', seq: 0, time: now(), call: this.id, signal };
    let uses: DefinitionEvent[] | undefined;
    let isOnWire = false;
    if (isFirst && !this.#forwarded) {
      const response = this.#operation.getContext?.().response;
      if (response && response !== this.#earlierResponse) {
        event.request = requestOfResponse.get(response);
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
    record(event, size, uses);
  }

  #addResult(event: SignalEvent, result: unknown, latest: Below | undefined): void {
    const isSame =
      latest &&
      latest.result === result &&
      (this.keepsResult || !latest.fingerprint || isUnchanged(latest.fingerprint));
    if (!latest || !isSame) {
      const fingerprint = this.caller && [];
      const { text, cut } = captureValue(result, fingerprint);
      if (text !== latest?.text) event.result = text;
      if (cut) event.cut = cut;
      latest = { result, fingerprint, text };
    }
    this.#below = undefined;
    if (!this.caller) return;
    if (this.caller.#mayEdit(result)) latest.fingerprint ??= fingerprintOfJson(result);
    this.caller.#below = latest;
  }

  /** An error link shows the app no result that has only data. */
  #mayEdit(result: unknown): boolean {
    return (
      !this.keepsResult && !(this.#known === 'error' && keys(Object(result)).join() === 'data')
    );
  }

  #editedInput(): true | undefined {
    if (KEEPS_DOCUMENT.test(this.#known)) return undefined;
    return captureDocument(this.#query) !== this.#document || undefined;
  }

  /** Its own input has just been checked for edits. */
  #handedOn(query: object): DocumentDefinition {
    return (query === this.#query && lastCaptured(query)) || captureDocument(query);
  }
}

/** Then an HTTP link's result is the body that the wire has recorded, and needs no second copy. */
function isWholeJson(response: Response): boolean {
  return /^application\/[\w+-]*json/i.test(response.headers.get('content-type') ?? '');
}

/** Where a copy of the operation has no context, that is taken to be as it was. */
function readValues(operation: LinkOperation, context?: Context, above?: Values): Values {
  // A link that replaces `http` drops the request to omit the text, which is then sent.
  const unset = context && above?.includeQuery === false ? true : above?.includeQuery;
  const includeQuery = context?.http?.includeQuery;
  return {
    variables: captureMap(operation.variables),
    extensions: captureMap(operation.extensions),
    operationName: nameIn(operation.operationName) ?? null,
    headers: context ? captureMap(context.headers) : above?.headers,
    includeQuery: typeof includeQuery === 'boolean' ? includeQuery : unset,
    method: nameIn(context?.fetchOptions?.method) ?? above?.method,
  };
}
