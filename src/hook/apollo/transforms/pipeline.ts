import type { DefinitionEvent, EventOf } from '../../../model/events';
import type { DocumentDefinition } from '../capture/capture-document';
import type { StepDefinition } from '../capture/define-step';

/** What one transform or built-in did, with its definitions in place of their ids. */
export interface Run extends Omit<EventOf<'operation'>['transforms'][number], 'step' | 'document'> {
  step: StepDefinition;
  output: DocumentDefinition;
}

/** One document's way through the transforms. */
export interface Pipeline {
  /** The object that the app passed. */
  given: object;
  asWritten: DocumentDefinition;
  runs: Run[];
  /** The object that the latest step returned. */
  returned: unknown;
  /** An operation has shown it. */
  claimed: boolean;
  /** The count of `changes` when it began. */
  changesBefore: number;
  /** What each later operation shows, once no step works any more. */
  repeat?: Listed;
}

/** A pipeline as an operation's event holds it. */
export interface Listed extends Pick<EventOf<'operation'>, 'written' | 'newObject' | 'transforms'> {
  forServer: object | null | undefined;
  last: DocumentDefinition;
  /** The client, the document as written, and all that the runs name. */
  uses: DefinitionEvent[];
}

/** By the document that came out: Apollo transforms first, and starts the operation with that. */
export const pipelines = new WeakMap<object, Pipeline>();

/** Every run has the same fields in the same order, which keeps the code that reads them fast. */
export function newRun(
  step: StepDefinition,
  output: DocumentDefinition,
  status: Run['status'],
  like?: Partial<Run>,
): Run {
  return {
    step,
    output,
    status,
    duration: 0,
    branch: like?.branch,
    secondPass: like?.secondPass,
    mutatedInput: like?.mutatedInput,
  };
}

export function documentAfter({ runs, asWritten }: Pipeline): DocumentDefinition {
  return runs.at(-1)?.output ?? asWritten;
}

/** The runs as a later operation meets them, when none of them works again. */
export function repeated(runs: Run[]): Run[] {
  return runs.map((run) =>
    run.status === 'ran' ? newRun(run.step, run.output, 'cached', run) : run,
  );
}
