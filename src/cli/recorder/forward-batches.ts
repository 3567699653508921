export interface Channel {
  binding: string;
  reader: string;
  commandEvent: string;
  batchEvent: string;
}

/**
 * Runs in every frame before the app, and passes the hook's batches to the driver. It is sent as
 * text, so it uses nothing from outside its own body.
 */
export function forwardBatches({ binding, reader, commandEvent, batchEvent }: Channel): void {
  const MOST_UNANSWERED = 32;
  const globals = window as unknown as Record<string, (lines: string) => Promise<void>>;
  const deliver = globals[binding];
  if (!deliver) return;
  Reflect.deleteProperty(globals, binding);
  for (const name of Object.keys(globals).filter((key) => key.startsWith('__playwright'))) {
    Reflect.defineProperty(globals, name, { enumerable: false });
  }

  const unanswered = new Set<string>();
  let held = '';
  let phase: 'shown' | 'leaving' | 'hidden' = 'shown';

  const send = (): void => {
    const lines = held;
    if (!lines) return;
    held = '';
    unanswered.add(lines);
    const answered = (): void => {
      unanswered.delete(lines);
      send();
    };
    deliver(lines).then(answered, answered);
  };

  const withStorage = (use: (storage: Storage) => void): void => {
    try {
      if (window === window.top && location.protocol !== 'about:') use(sessionStorage);
    } catch {
      // It is full, or this origin has none.
    }
  };

  // The driver stops listening to a page just before its `pagehide`. What it did not confirm is
  // left for the origin's next page, which takes it away before its app starts.
  const bequeath = (storage: Storage): void => {
    const lines = [...unanswered].join('');
    if (/"type":"(?!page)/.test(lines)) storage.setItem(binding, lines);
  };
  const inherit = (storage: Storage): void => {
    held = (storage.getItem(binding) ?? '') + held;
    storage.removeItem(binding);
  };

  const enter = (next: typeof phase): void => {
    phase = next;
    send();
    if (phase === 'hidden') withStorage(bequeath);
  };

  // Batches leave at once, since a frame can vanish unannounced. They are gathered only while the
  // driver lags behind.
  const forward = (event: Event): void => {
    held += `${(event as CustomEvent<string>).detail}\n`;
    if (phase !== 'shown' || unanswered.size < MOST_UNANSWERED) enter(phase);
  };

  addEventListener(batchEvent, forward);
  addEventListener(commandEvent, send);
  addEventListener('beforeunload', () => enter('leaving'));
  // The window of `about:blank` lives on, as that of the frame's first page.
  addEventListener('pagehide', () => enter(location.protocol === 'about:' ? 'shown' : 'hidden'));
  withStorage(inherit);
  // While `window.open` is still running, Chromium calls no listener in the popup.
  const detail = JSON.stringify({ type: 'start', reader, eager: true });
  queueMicrotask(() => dispatchEvent(new CustomEvent(commandEvent, { detail })));
}
