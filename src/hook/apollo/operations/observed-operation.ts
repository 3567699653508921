import type { EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import type { Thrown } from '../../../model/primitives';
import { now } from '../../clock';
import { nextId, noteStart, record } from '../../recorder';
import type { Client, Context, QueryManager } from '../access/private-fields';
import type { DocumentDefinition } from '../capture/capture-document';
import { captureThrown } from '../capture/capture-thrown';
import { captureVariables, type Captured } from '../capture/capture-value';
import { nameIn } from '../capture/define-step';
import type { Trip } from '../links/link-call';
import type { Pipeline } from '../transforms/pipeline';
import type { Trigger } from './asked';
import { listRuns } from './list-runs';
import { rememberForResend } from './resend';

export type Ending = Pick<EventOf<'operation-end'>, 'answeredBy' | 'sharedWith' | 'cancelled'>;

/** One client, and what its operations share. */
export interface Site {
  client: Client;
  manager: QueryManager;
  /** What outlives an operation holds this, so that a client that the app has dropped can go. */
  reference: WeakRef<Client>;
  /** The operations that were in flight when the latest began, oldest first. */
  leaders: ObservedOperation[];
  definition?: EventOf<'client'>;
}

export interface ObservedOperation extends Trip {
  id: number;
  variablesText: string;
  /** As the transforms left it. */
  transformed: DocumentDefinition;
  calls: number;
  /** Put off until it is known whether the operation goes into the links or shares an answer. */
  announce(sharedWith?: number): void;
  finish(ending: Ending, result?: Captured, error?: Thrown): void;
  fail(error: unknown): void;
}

/** Records an operation, and later its end. */
export function observeOperation(
  site: Site,
  pipeline: Pipeline,
  variables: unknown,
  context: Context | undefined,
  trigger: Trigger,
  forServer?: object | null,
): ObservedOperation {
  const client = (site.definition ??= defineClient(site));
  const { written, newObject, transforms, last, uses } = listRuns(pipeline, client, forServer);
  const id = nextId();
  const variablesText = captureVariables(variables);
  const time = now();
  let announced = false;
  let ended = false;
  rememberForResend({ id, reference: site.reference, given: pipeline.given, context });

  const operation: ObservedOperation = {
    id,
    variablesText,
    transformed: last,
    calls: 0,
    inFlight: false,
    announce(sharedWith) {
      if (announced) return;
      announced = true;
      noteStart('operation');
      record(
        {
          type: 'operation',
          id,
          client: client.id,
          written,
          newObject,
          variables: variablesText,
          transforms,
          trigger,
          sharedWith,
        },
        variablesText.length + 80 * transforms.length,
        uses,
        time,
      );
    },
    enter() {
      operation.announce();
      return ++operation.calls > limits.operationParts ? undefined : id;
    },
    finish({ answeredBy, sharedWith, cancelled }, result, error) {
      if (ended) return;
      ended = true;
      operation.announce();
      const text = result?.text;
      const cut = result?.cut || undefined;
      record(
        {
          type: 'operation-end',
          operation: id,
          answeredBy,
          sharedWith,
          cancelled,
          result: text,
          cut,
          error,
        },
        text?.length,
      );
    },
    fail: (error) => operation.finish({}, undefined, captureThrown(error)),
  };
  return operation;
}

/** At the first operation, when the constructor has set every field. */
function defineClient({ client, manager }: Site): EventOf<'client'> {
  const awareness = manager.clientAwareness ?? manager.clientOptions?.clientAwareness;
  return {
    type: 'client',
    id: nextId(),
    version: nameIn(client.version) ?? null,
    name: nameIn(client.devtoolsConfig?.name) ?? nameIn(awareness?.name) ?? null,
  };
}
