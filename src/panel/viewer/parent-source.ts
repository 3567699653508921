import { batchEventName, COMMAND_EVENT, HOOK_KEY } from '../../model/channel';
import type { Command } from '../../model/commands';
import { readBatch } from '../../model/read-batch';
import type { PanelSource, SourceListener } from '../source';

/** The hook of the page around this frame, which must be of the same origin. */
export function parentSource(): PanelSource {
  const reader = `embedded-${Math.random().toString(36).slice(2)}`;

  function send(command: Command): void {
    const detail = JSON.stringify({ ...command, reader });
    parent.dispatchEvent(new CustomEvent(COMMAND_EVENT, { detail }));
  }

  function connect(listener: SourceListener): () => void {
    // It is null in a frame whose parent is of another origin.
    if (!frameElement) {
      listener.status({ kind: 'restricted' });
      return () => undefined;
    }
    const listening = new AbortController();
    const options = { signal: listening.signal };

    function receive(event: Event): void {
      const batch = readBatch((event as CustomEvent<unknown>).detail);
      const refused = batch?.invalid ?? 1;
      if (refused) listener.refused(refused);
      if (batch) listener.batch(batch);
    }

    function start(): void {
      const { origin } = parent.location;
      const hooked = Symbol.for(HOOK_KEY) in parent;
      listener.status(
        hooked ? { kind: 'live', origin, optional: false } : { kind: 'needs-reload', origin },
      );
      send({ type: 'start' });
    }

    parent.addEventListener(batchEventName(reader), receive, options);
    addEventListener('pagehide', () => send({ type: 'stop' }), options);
    addEventListener('pageshow', (event) => event.persisted && start(), options);
    start();
    return () => {
      send({ type: 'stop' });
      listening.abort();
    };
  }

  return { connect, send, reloadPage: () => parent.location.reload() };
}
