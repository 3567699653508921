import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Action, Lesson } from '../shared/lesson';
import { watchServer, type WatchedServer } from './watch-server';

/** One playing of a lesson, against a server that nobody else uses. */
export interface Run {
  lesson: Lesson;
  actions: PlayedAction[];
  server: WatchedServer;
  finished: ReadonlySignal<boolean>;
}

export interface PlayedAction {
  action: Action;
  progress: Signal<Progress>;
}

export type Progress =
  | { state: 'waiting' | 'running' }
  | { state: 'done'; data: unknown[] }
  | { state: 'failed'; message: string };

/** Long enough to watch the store change, and well short of the quiet that ends an audit. */
const PAUSE_MS = 500;

export function startRun(lesson: Lesson): Run {
  const base = `${location.origin}/servers/${lesson.server}/${bytesToHex(randomBytes(6))}`;
  const actions = lesson.script(`${base}/graphql`).map((action) => ({
    action,
    progress: signal<Progress>({ state: 'waiting' }),
  }));
  const finished = signal(false);
  void playAll(actions).then(() => (finished.value = true));
  return { lesson, actions, server: watchServer(`${base}/state`), finished };
}

export async function play({ action, progress }: PlayedAction): Promise<void> {
  progress.value = { state: 'running' };
  try {
    const results = [await action.run()].flat();
    progress.value = { state: 'done', data: results.map(({ data }) => data) };
  } catch (error) {
    progress.value = { state: 'failed', message: (error as Error).message };
  }
}

async function playAll(actions: PlayedAction[]): Promise<void> {
  // A browser that a program drives has nobody watching.
  const paced = !navigator.webdriver && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  for (const action of actions) {
    if (paced) await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    await play(action);
  }
}
