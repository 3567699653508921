import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { BrowserContext, Frame } from 'playwright';
import { batchEventName, COMMAND_EVENT } from '../../model/channel';
import type { Batch } from '../../model/events';
import { readBatch } from '../../model/read-batch';
import { builtFile } from '../files/built-file';
import { blankPageNamer } from './blank-page-namer';
import { forwardBatches, type Channel } from './forward-batches';
import { LivePages } from './live-pages';
import { watchNetwork } from './watch-network';
import { within } from '../support/within';

/** A frame that is stuck in a loop never answers. */
const FLUSH_TIMEOUT_MS = 3000;

export interface ContextRecorder {
  /** Messages and events from the page that were not valid. */
  refused: number;
  /** Whether the page that was this source has been left or removed. */
  hasGone(source: string): boolean;
  /** Resolves once every open page is watched, so that no request of it is missed. */
  ready(): Promise<void>;
  /** Delivers all that has happened so far. False if a page was too busy to answer. */
  flush(): Promise<boolean>;
  /** Flushes, and delivers nothing afterwards. */
  stop(): Promise<void>;
}

/** Puts the hook in every frame and popup that the context loads from now on. */
export async function recordContext(
  context: BrowserContext,
  onBatch: (batch: Batch) => void,
): Promise<ContextRecorder> {
  const channel = newChannel();
  let stopped = false;
  const deliver = (batch: Batch): void => (stopped ? undefined : onBatch(batch));
  const pages = new LivePages();
  const nameBlankPage = blankPageNamer();
  const network = watchNetwork(context, deliver);
  const recorder: ContextRecorder = {
    refused: 0,
    hasGone: (source) => pages.hasGone(source),
    ready: network.ready,
    async flush() {
      const frames = context.pages().flatMap((page) => page.frames());
      const waiting = new Set(frames);
      const flushes = frames.map((frame) =>
        flush(frame, channel).then(() => waiting.delete(frame)),
      );
      await within(FLUSH_TIMEOUT_MS, Promise.all(flushes));
      return [...waiting].every((frame) => frame.parentFrame() !== null);
    },
    async stop() {
      await recorder.flush();
      network.finish();
      pages.leaveAll().forEach(deliver);
      stopped = true;
    },
  };

  await context.exposeBinding(channel.binding, ({ frame }, lines: unknown) => {
    for (const line of String(lines).split('\n').filter(Boolean)) {
      const batch = readBatch(line);
      recorder.refused += batch?.invalid ?? 1;
      const named = batch && nameBlankPage(batch, frame);
      if (!named) continue;
      pages.note(named, frame);
      deliver(named);
    }
  });
  const hook = await readFile(builtFile('hook/hook.js'), 'utf8');
  await context.addInitScript(`${hook}\n;(${forwardBatches})(${JSON.stringify(channel)});`);
  return recorder;
}

function newChannel(): Channel {
  const reader = randomUUID();
  return {
    binding: `querytrail-${reader}`,
    reader,
    commandEvent: COMMAND_EVENT,
    batchEvent: batchEventName(reader),
  };
}

async function flush(frame: Frame, { commandEvent, reader }: Channel): Promise<void> {
  // A lazy iframe that never loaded has nothing to run code in.
  if (!frame.url()) return;
  const detail = JSON.stringify({ type: 'flush', reader });
  await frame
    .evaluate(([type, detail]) => void dispatchEvent(new CustomEvent(type, { detail })), [
      commandEvent,
      detail,
    ] as const)
    .catch(() => undefined); // It has just been left, and sent what it had.
}
