import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import type { Unstamped } from '../../buffer';
import { keys } from '../../natives';
import { nextId, record } from '../../recorder';
import { fetchedAs } from '../../wire/watch-responses';
import type { Context, LinkOperation } from '../access/private-fields';
import {
  captureDocument,
  putOffCheck,
  type Snapshot,
  type DocumentDefinition,
} from '../capture/capture-document';
import { captureThrown } from '../capture/capture-thrown';
import { captureValue, captureVariables, mapCapturer } from '../capture/capture-value';
import { nameIn } from '../capture/define-step';
import { fingerprintOfJson, isUnchanged, type Fingerprint } from '../capture/fingerprint';
import type { LinkStep } from './link-step';

/** An operation, as far as its links need to know it. */
export interface Trip {
  /** Called as it enters a link. Gives its id, or nothing once it has entered too many. */
  enter(): number | undefined;
  /** Its answer may be shared, until the first link has ended. */
  inFlight: boolean;
}

type SignalEvent = Unstamped<EventOf<'link-signal'>>;
type Values = Pick<
  EventOf<'link-call'>,
  'variables' | 'headers' | 'extensions' | 'operationName' | 'includeQuery' | 'method'
>;

/** The latest result out of the link below. One that stands only on the wire has no text. */
interface Below {
  latest: unknown;
  fingerprint?: Fingerprint;
  text?: string;
}

/** One entry of an operation into one link. Each event holds only what has changed. */
export interface LinkCall {
  id: number;
  trip: Trip;
  caller: LinkCall | undefined;
  leaf: LinkStep;
  linkOperation: LinkOperation;
  given: object;
  /** What `given` held on entry. */
  input: DocumentDefinition;
  /** Set where the check of `given` for edits in place is put off. */
  unchecked: Snapshot | undefined;
  entered: Values;
  earlierResponse: object | undefined;
  /** No code of the app sees a result here. */
  keepsResult: boolean;
  forwarded: boolean;
  results: number;
  below: Below | undefined;
  hear(signal: SignalEvent['signal'], value?: unknown): void;
}

const captureExtensions = mapCapturer();
const captureHeaders = mapCapturer();

/** Nothing once the operation has entered too many links. */
export function enterLink(
  trip: Trip,
  caller: LinkCall | undefined,
  leaf: LinkStep,
  operation: LinkOperation,
  branch?: boolean[],
  context?: Context,
): LinkCall | undefined {
  const operationId = trip.enter();
  if (!operationId) return undefined;
  const id = nextId();
  const given = operation.query;
  const above = caller?.entered ?? {};
  // An error link shows the app nothing until it has forwarded once.
  const isUntouched = caller?.leaf.isErrorLink && !caller.forwarded;
  if (!isUntouched) context ??= operation.getContext?.();
  const entered = isUntouched ? above : readValues(operation, context, above);
  const left = isUntouched ? caller.input : caller && inputOf(caller);
  const isHandedOn = given === caller?.given;
  const unchecked = isHandedOn ? caller.unchecked : putOffCheck(given);
  const document = (isHandedOn ? left : unchecked?.definition) ?? captureDocument(given);
  const isSame = caller?.input === document;
  const variables = changed(entered.variables, above.variables);
  const headers = changed(entered.headers, above.headers);
  const extensions = changed(entered.extensions, above.extensions);
  if (caller) caller.forwarded = true;
  record(
    {
      type: 'link-call',
      id,
      operation: operationId,
      parent: caller?.id,
      step: leaf.step.id,
      document: isSame ? undefined : document.id,
      lateCheck: unchecked as boolean | undefined,
      branch,
      terminating: leaf.isTerminating,
      mutatedByParent: left !== caller?.input || undefined,
      variables,
      headers,
      extensions,
      operationName: changed(entered.operationName, above.operationName),
      includeQuery: changed(entered.includeQuery, above.includeQuery),
      method: changed(entered.method, above.method),
    },
    (variables?.length ?? 0) + (headers?.length ?? 0) + (extensions?.length ?? 0),
    isSame ? leaf.uses : [leaf.step, document],
  );
  return {
    id,
    trip,
    caller,
    leaf,
    linkOperation: operation,
    given,
    input: document,
    unchecked,
    entered,
    earlierResponse: isUntouched ? caller.earlierResponse : context?.response,
    keepsResult: leaf.keepsResult,
    forwarded: false,
    results: 0,
    below: undefined,
    hear,
  };
}

function hear(this: LinkCall, signal: SignalEvent['signal'], value?: unknown): void {
  const isResult = signal === 'result';
  const isFirst = !this.results;
  if (isResult) this.results++;
  else if (!this.caller) this.trip.inFlight = false;
  const omitted = this.results - limits.streamEvents;
  // Past the limit, the count goes out now and then, so that an open stream shows it.
  if (isResult && omitted > 0 && omitted % 100 !== 1) return;
  const event: SignalEvent = { type: 'link-signal', call: this.id, signal };
  let uses: DefinitionEvent[] | undefined;
  let { below } = this;
  if (isFirst && !this.forwarded) {
    const { linkOperation, input } = this;
    const response = linkOperation.getContext?.().response;
    const answered = response !== this.earlierResponse && fetchedAs(response);
    if (answered) {
      event.request = answered.requestId;
      // Then the result is the body that the wire has recorded, and needs no second copy.
      if (answered.isJson && this.leaf.isHttpLink) below = { latest: value };
    }
    let left = inputOf(this);
    if (left !== input) event.mutatedInput = true;
    if (linkOperation.query !== this.given) left = captureDocument(linkOperation.query);
    if (left !== input) {
      event.document = left.id;
      uses = [left];
    }
  }
  if (omitted > 0) event.omitted = omitted;
  else if (isResult) addResult(this, event, value, below);
  const error =
    signal === 'error' || signal === 'threw' ? (event.error = captureThrown(value)) : null;
  const size = error ? error.message.length + (error.stack?.length ?? 0) : event.result?.length;
  record(event, size, uses);
}

function addResult(call: LinkCall, event: SignalEvent, result: unknown, latest?: Below): void {
  const { caller } = call;
  const isSame =
    latest &&
    latest.latest === result &&
    (call.keepsResult || !latest.fingerprint || isUnchanged(latest.fingerprint));
  if (!latest || !isSame) {
    const fingerprint = caller && [];
    const { text, cut } = captureValue(result, fingerprint);
    if (text !== latest?.text) event.result = text;
    if (cut) event.cut = cut;
    latest = { latest: result, fingerprint, text };
  }
  call.below = undefined;
  if (!caller) return;
  // An error link shows the app no result that has only data.
  if (!caller.keepsResult && !(caller.leaf.isErrorLink && hasOnlyData(result))) {
    latest.fingerprint ??= fingerprintOfJson(result);
  }
  caller.below = latest;
}

function hasOnlyData(result: unknown): boolean {
  const names = keys(result ?? {});
  return names.length === 1 && names[0] === 'data';
}

/** The link's own input as it stands now, which the app's code in it may have edited in place. */
function inputOf({ leaf, given, input, unchecked }: LinkCall): DocumentDefinition {
  return leaf.keepsDocument || unchecked ? input : captureDocument(given);
}

function changed<Value>(value: Value, earlier: Value): Value | undefined {
  return value === earlier ? undefined : value;
}

/** Where a copy of the operation has no context, that is taken to be as it was. */
function readValues(operation: LinkOperation, context: Context | undefined, above: Values): Values {
  // A link that replaces `http` drops the request to omit the text, which is then sent.
  const unset = context && above.includeQuery === false ? true : above.includeQuery;
  const includeQuery = context?.http?.includeQuery;
  return {
    variables: captureVariables(operation.variables),
    extensions: captureExtensions(operation.extensions),
    operationName: nameIn(operation.operationName) ?? null,
    headers: context ? captureHeaders(context.headers) : above.headers,
    includeQuery: typeof includeQuery === 'boolean' ? includeQuery : unset,
    method: nameIn(context?.fetchOptions?.method) ?? above.method,
  };
}
