import type { VNode } from 'preact';
import type { PromisedOutcome } from '../shared/lesson';
import { describeData } from './describe-data';
import { Prose } from './prose';
import { play, type Progress, type Run } from './start-run';

const outcomes: Record<PromisedOutcome, { label: string; tone: string }> = {
  none: { label: 'no hash', tone: 'plain' },
  hit: { label: 'hit', tone: 'good' },
  'miss-retried': { label: 'miss → retried', tone: 'warning' },
  'not-supported': { label: 'not supported', tone: 'warning' },
  'hash-mismatch': { label: 'hash mismatch', tone: 'bad' },
  rejected: { label: 'rejected', tone: 'bad' },
};

export function ActionList({ run }: { run: Run }): VNode {
  const finished = run.finished.value;
  return (
    <ol class="actions" aria-live="polite" aria-busy={!finished}>
      {run.actions.map((played, index) => (
        <li key={index} class={played.progress.value.state}>
          <div>
            <p>
              <Prose text={played.action.says} />
            </p>
            <p class="expected">
              Expect
              {played.action.outcomes.map((outcome) => (
                <span class={`badge ${outcomes[outcome].tone}`} data-outcome={outcome}>
                  {outcomes[outcome].label}
                </span>
              ))}
            </p>
            <p class="result">{resultOf(played.progress.value)}</p>
          </div>
          <button
            type="button"
            disabled={!finished}
            aria-label={`Repeat action ${index + 1}`}
            onClick={() => void play(played)}
          >
            Repeat
          </button>
        </li>
      ))}
    </ol>
  );
}

function resultOf(progress: Progress): string {
  if (progress.state === 'done') return describeData(progress.data);
  if (progress.state === 'failed') return `The app gets an error: ${progress.message}`;
  return progress.state === 'running' ? 'Running…' : 'Waiting…';
}
