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
  for (const name of Object.keys(globals)) {
    if (name.startsWith('__playwright')) {
      Reflect.defineProperty(globals, name, { enumerable: false });
    }
  }

  let held = '';
  let unanswered = 0;
  let leaving = false;

  const send = (): void => {
    if (!held) return;
    const lines = held;
    held = '';
    unanswered++;
    deliver(lines).then(answered, answered);
  };
  const answered = (): void => {
    unanswered--;
    send();
  };
  // Batches leave at once, since a frame can vanish unannounced. They are gathered only while the
  // driver lags behind.
  const forward = (event: Event): void => {
    held += `${(event as CustomEvent<string>).detail}\n`;
    if (leaving || unanswered < MOST_UNANSWERED) send();
  };
  const hurry = (): void => {
    leaving = true;
    send();
  };

  // A frame's first page takes over the window of `about:blank`, and this runs there a second time.
  const takeOver = `${batchEvent}:take-over`;
  dispatchEvent(new Event(takeOver));
  const listening = new AbortController();
  const listeners = {
    [takeOver]: () => listening.abort(),
    [batchEvent]: forward,
    [commandEvent]: send,
    beforeunload: hurry,
    pagehide: hurry,
  };
  for (const [type, listener] of Object.entries(listeners)) {
    addEventListener(type, listener, { signal: listening.signal });
  }
  const detail = JSON.stringify({ type: 'start', reader, eager: true });
  dispatchEvent(new CustomEvent(commandEvent, { detail }));
}
