import { batchEventName, COMMAND_EVENT } from '../model/channel';
import type { CommandMessage } from '../model/commands';
import type { EventOf } from '../model/events';
import { limits } from '../model/limits';
import { now } from './clock';
import { Reader } from './reader';
import type { Recorder } from './recorder';
import { safely } from './safely';

const FLUSH_DELAY_MS = 100;

/** Answers commands and sends batches. With no reader, nothing is posted and no timer is set. */
export function serveReaders(recorder: Recorder): void {
  // Taken now, because the app may wrap or fake any of them later.
  const { CustomEvent, setTimeout, queueMicrotask } = window;
  const { parse, stringify } = JSON;
  const dispatch = window.dispatchEvent.bind(window);
  const readers = new Map<string, Reader>();
  const eagerReaders = new Set<string>();
  const loadTime = now();
  let scheduled = false;
  let isHidden = false;

  function describePage(): EventOf<'page'> {
    return { type: 'page', time: loadTime, url: location.href, top: window === window.top };
  }

  function flush(): void {
    scheduled = false;
    for (const [name, reader] of readers) {
      for (let events = reader.take(); events.length; events = reader.take()) {
        const detail = stringify({ source: recorder.source, events });
        dispatch(new CustomEvent(batchEventName(name), { detail }));
      }
    }
  }

  recorder.onRecord = () => {
    if (scheduled || !readers.size) return;
    scheduled = true;
    if (isHidden || eagerReaders.size) queueMicrotask(() => safely(flush));
    else setTimeout(() => safely(flush), FLUSH_DELAY_MS);
  };
  recorder.onCommand('start', ({ reader, after, eager }) => {
    if (readers.size >= limits.readers && !readers.has(reader)) return;
    const lastSeq = Number(after?.[recorder.source]) || 0;
    readers.set(reader, new Reader(recorder.buffer, describePage, lastSeq));
    if (eager) eagerReaders.add(reader);
    flush();
  });
  recorder.onCommand('stop', ({ reader }) => {
    readers.delete(reader);
    eagerReaders.delete(reader);
  });
  recorder.onCommand('flush', flush);

  const listeners: Record<string, (event: Event) => unknown> = {
    [COMMAND_EVENT]: (event) =>
      safely(() => recorder.handle(parse((event as CustomEvent<string>).detail) as CommandMessage)),
    // The app's own listeners come later, and no timer fires for what they send.
    pagehide: () =>
      safely(() => {
        isHidden = true;
        recorder.record({ type: 'page-hide' });
        flush();
      }),
    pageshow: () => (isHidden = false),
  };
  const listen = (): void =>
    Object.entries(listeners).forEach(([type, listener]) => addEventListener(type, listener));
  listen();
  // `document.open()` erases every listener of the window.
  new MutationObserver(listen).observe(document, { childList: true });
}
