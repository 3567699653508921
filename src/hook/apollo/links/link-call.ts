import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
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
import { isUnchanged, type Fingerprint } from '../capture/fingerprint';

/** An operation, as far as its links need to know it. */
export interface Trip {
  recorder: Recorder;
  /** Called as it enters a link. Gives its id, or nothing once it has entered too many. */
  enter(): number | undefined;
  /** The first link has given its first result, or has ended. */
  answered?(signal: Signal): void;
}

type Signal = EventOf<'link-signal'>['signal'];
type Values = Pick<EventOf<'link-call'>, (typeof VALUES)[number]>;

const VALUES = [
  'variables',
  'headers',
  'extensions',
  'operationName',
  'includeQuery',
  'method',
] as const;

/** Apollo's links that run none of the app's code on a document, and so edit none. */
const HARMLESS = /^(http|batch-http|persisted-queries|retry|websocket|client-awareness)$/;

/** One entry of an operation into one link. Each event holds only what has changed. */
export class LinkCall {
  readonly id: number;
  /** What came out of `forward` as a throw, which is then not this link's. */
  passing: { error: unknown } | undefined;
  /** It returned the observable of the link below, so no code of its own sees a result. */
  transparent = false;
  private readonly values: Values;
  private readonly harmless: boolean;
  private readonly query: object;
  private readonly document: DocumentDefinition;
  private readonly earlierResponse: object | undefined;
  private forwarded = false;
  private results = 0;
  private below: { result: unknown; fingerprint: Fingerprint; text: string } | undefined;

  constructor(
    readonly trip: Trip,
    operationId: number,
    readonly parent: LinkCall | undefined,
    step: StepDefinition,
    private readonly operation: LinkOperation,
    facts: Pick<EventOf<'link-call'>, 'branch' | 'terminating'>,
    context = operation.getContext?.(),
  ) {
    const { recorder } = trip;
    this.id = recorder.nextId();
    this.harmless = HARMLESS.test(step.known ?? '');
    this.query = operation.query;
    this.earlierResponse = context?.response;
    this.values = readValues(operation, context, parent?.values);
    const handedOn = parent?.document;
    const mutatedByParent = parent?.editedInput();
    if (parent) parent.forwarded = true;
    this.document =
      (parent?.query === this.query && lastCaptured(this.query)) ||
      captureDocument(recorder, this.query);
    const event: Omit<EventOf<'link-call'>, 'seq' | 'time'> = {
      type: 'link-call',
      id: this.id,
      operation: operationId,
      parent: parent?.id,
      step: step.id,
      document: this.document === handedOn ? undefined : this.document.id,
      branch: facts.branch,
      terminating: facts.terminating,
      mutatedByParent,
    };
    let size = 0;
    for (const name of VALUES) {
      const value = this.values[name];
      if (value === parent?.values[name]) continue;
      event[name] = value as never;
      if (typeof value === 'string') size += value.length;
    }
    recorder.record(event, { uses: event.document ? [step, this.document] : [step], size });
  }

  signal(signal: Signal, value?: unknown): void {
    const { recorder } = this.trip;
    const isResult = signal === 'result';
    if (!this.parent && !(isResult && this.results)) this.trip.answered?.(signal);
    if (isResult) this.results++;
    const omitted = this.results - limits.streamEvents;
    // Past the limit, the count goes out now and then, so that an open stream shows it.
    if (isResult && omitted > 0 && omitted % 100 !== 1) return;
    const event: Omit<EventOf<'link-signal'>, 'seq' | 'time'> = {
      type: 'link-signal',
      call: this.id,
      signal,
    };
    let uses: DefinitionEvent[] | undefined;
    if (omitted > 0) event.omitted = omitted;
    else if (isResult) this.addResult(event, value);
    if (signal === 'error' || signal === 'threw') event.error = captureThrown(value);
    if (!this.forwarded && this.results <= Number(isResult)) {
      const response = this.operation.getContext?.().response as object;
      if (response !== this.earlierResponse) {
        event.request = recorder.requestOfResponse.get(response);
      }
      event.mutatedInput = this.editedInput();
      const { query } = this.operation;
      const left =
        (query === this.query && lastCaptured(query)) || captureDocument(recorder, query);
      if (left !== this.document) {
        event.document = left.id;
        uses = [left];
      }
    }
    const { message = '', stack = '' } = event.error ?? {};
    const size = (event.result?.length ?? 0) + message.length + stack.length;
    recorder.record(event, { uses, size });
  }

  private addResult(event: Pick<EventOf<'link-signal'>, 'result' | 'cut'>, result: unknown): void {
    let latest = this.below;
    if (
      !latest ||
      latest.result !== result ||
      !(this.transparent || isUnchanged(latest.fingerprint))
    ) {
      const fingerprint: Fingerprint = [];
      const { text, cut } = captureValue(result, this.parent && fingerprint);
      if (text !== latest?.text) event.result = text;
      if (cut) event.cut = cut;
      latest = { result, fingerprint, text };
    }
    this.below = undefined;
    if (this.parent) this.parent.below = latest;
  }

  private editedInput(): true | undefined {
    if (this.harmless) return undefined;
    return captureDocument(this.trip.recorder, this.query) !== this.document || undefined;
  }
}

/** Where a copy of the operation has no context, that is taken to be as it was. */
function readValues(operation: LinkOperation, context?: Context, above?: Values): Values {
  const includeQuery = context?.http?.includeQuery;
  return {
    variables: captureValue(operation.variables ?? {}).text,
    extensions: captureValue(operation.extensions ?? {}).text,
    operationName: nameIn(operation.operationName) ?? null,
    headers: context ? captureValue(context.headers ?? {}).text : above?.headers,
    includeQuery: typeof includeQuery === 'boolean' ? includeQuery : above?.includeQuery,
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
