import type { DefinitionEvent, EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { now } from '../../clock';
import type { Recorder } from '../../recorder';
import type { Client, Context, QueryManager } from '../access/private-fields';
import { captureThrown } from '../capture/capture-thrown';
import { captureValue, type Captured } from '../capture/capture-value';
import { nameIn } from '../capture/define-step';
import type { Trip } from '../links/link-call';
import { repeated, type Pipeline } from '../transforms/pipeline';
import type { Trigger } from './asked';
import { listRuns, wasListed } from './list-runs';
import { rememberForResend } from './resend';

export type Ending = Pick<EventOf<'operation-end'>, 'answeredBy' | 'sharedWith' | 'cancelled'>;

/** One client, and what its operations share. */
export interface Site {
  recorder: Recorder;
  client: Client;
  manager: QueryManager;
  definition?: EventOf<'client'>;
}

/** Records an operation, and later its end. */
export class ObservedOperation implements Trip {
  readonly recorder: Recorder;
  readonly id: number;
  readonly variables: string;
  calls = 0;
  left: Trip['left'];
  #start: { event: EventOf<'operation'>; uses: DefinitionEvent[] } | undefined;
  #ended = false;

  constructor(
    site: Site,
    pipeline: Pipeline,
    variables: unknown,
    context: Context | undefined,
    trigger: Trigger,
    /** Adds the steps that follow the transforms. */
    finish?: (pipeline: Pipeline) => void,
  ) {
    const recorder = (this.recorder = site.recorder);
    const client = (site.definition ??= defineClient(site));
    const { source } = pipeline;
    const own = {
      ...pipeline,
      runs: pipeline.claimed ? repeated(pipeline.runs) : [...pipeline.runs],
    };
    pipeline.claimed = true;
    finish?.(own);
    const newObject = !wasListed(source) || undefined;
    const { transforms, uses } = listRuns(own, client);
    this.id = recorder.nextId();
    this.variables = captureValue(variables ?? {}).text;
    this.#start = {
      event: {
        type: 'operation',
        seq: 0,
        time: now(),
        id: this.id,
        client: client.id,
        written: own.written.id,
        newObject,
        variables: this.variables,
        transforms,
        trigger,
        sharedWith: undefined,
      },
      uses,
    };
    rememberForResend(this.id, site.client, source, context);
  }

  /** Put off until it is known whether the operation goes into the links or shares an answer. */
  announce(sharedWith?: number): void {
    if (!this.#start) return;
    const { event, uses } = this.#start;
    this.#start = undefined;
    event.sharedWith = sharedWith;
    this.recorder.record(event, {
      uses,
      size: event.variables.length + 80 * event.transforms.length,
    });
  }

  enter(): number | undefined {
    this.announce();
    return ++this.calls > limits.operationParts ? undefined : this.id;
  }

  end(ending: Ending, result?: Captured, failure?: { error: unknown }): void {
    if (this.#ended) return;
    this.#ended = true;
    this.announce();
    this.recorder.record(
      {
        type: 'operation-end',
        operation: this.id,
        ...ending,
        result: result?.text,
        cut: result?.cut || undefined,
        error: failure && captureThrown(failure.error),
      },
      { size: result?.text.length },
    );
  }
}

/** At the first operation, when the constructor has set every field. */
function defineClient({ recorder, client, manager }: Site): EventOf<'client'> {
  const awareness = manager.clientAwareness ?? manager.clientOptions?.clientAwareness;
  return {
    type: 'client',
    id: recorder.nextId(),
    version: nameIn(client.version) ?? null,
    name: nameIn(client.devtoolsConfig?.name) ?? nameIn(awareness?.name) ?? null,
  };
}
