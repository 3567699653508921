import { batchEventName, COMMAND_EVENT } from '../model/channel';
import type { CommandMessage } from '../model/commands';
import { limits } from '../model/limits';
import { entries, parse, setTimeout, stringify } from './natives';
import { createReader, type Reader } from './reader';
import { handleCommand, onCommand, onRecord, record, source } from './recorder';
import { safely } from './safely';

const FLUSH_DELAY_MS = 100;

/** Answers commands and sends batches. With no reader, nothing is posted and no timer is set. */
export function serveReaders(): void {
  // Taken now, because the app may wrap or fake any of them later.
  const { CustomEvent, queueMicrotask } = window;
  const dispatch = window.dispatchEvent.bind(window);
  const readers = new Map<string, Reader>();
  const eagerReaders = new Set<string>();
  let scheduled = false;
  let isHidden = false;

  function flush(): void {
    scheduled = false;
    for (const [name, take] of readers) {
      for (let events = take(); events.length; events = take()) {
        const detail = stringify({ source, events });
        dispatch(new CustomEvent(batchEventName(name), { detail }));
      }
    }
  }

  function scheduleFlush(): void {
    if (scheduled) return;
    scheduled = true;
    if (isHidden || eagerReaders.size) queueMicrotask(() => safely(flush));
    else setTimeout(() => safely(flush), FLUSH_DELAY_MS);
  }

  onCommand('start', ({ reader, after, eager }) => {
    if (readers.size >= limits.readers && !readers.has(reader)) return;
    const lastSeq = Number(after?.[source]) || 0;
    readers.set(reader, createReader(lastSeq));
    if (eager) eagerReaders.add(reader);
    onRecord(scheduleFlush);
    flush();
  });
  onCommand('stop', ({ reader }) => {
    readers.delete(reader);
    eagerReaders.delete(reader);
    if (!readers.size) onRecord(undefined);
  });
  onCommand('flush', flush);

  const listeners: Record<string, (event: Event) => unknown> = {
    [COMMAND_EVENT]: (event) =>
      safely(() => handleCommand(parse((event as CustomEvent<string>).detail) as CommandMessage)),
    // The app's own listeners come later, and no timer fires for what they send.
    pagehide: () =>
      safely(() => {
        isHidden = true;
        record({ type: 'page-hide' });
        flush();
      }),
    pageshow: () => (isHidden = false),
  };
  const listen = (): void =>
    entries(listeners).forEach(([type, listener]) => addEventListener(type, listener));
  listen();
  // `document.open()` erases every listener of the window.
  new MutationObserver(listen).observe(document, { childList: true });
}
