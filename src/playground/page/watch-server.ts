import { signal, type ReadonlySignal } from '@preact/signals';
import type { ServerState } from '../shared/server-state';

export interface WatchedServer {
  /** Null until the server has spoken. */
  state: ReadonlySignal<ServerState | null>;
  lost: ReadonlySignal<boolean>;
}

export function watchServer(url: string): WatchedServer {
  const state = signal<ServerState | null>(null);
  const lost = signal(false);
  let stream: EventSource | undefined;

  // A browser allows six connections to a host, so tabs in the background give theirs back.
  function followWhileVisible(): void {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(url);
    stream.onerror = () => (lost.value = true);
    stream.onmessage = ({ data }: MessageEvent<string>) => {
      state.value = JSON.parse(data) as ServerState;
      lost.value = false;
    };
  }

  document.addEventListener('visibilitychange', followWhileVisible);
  followWhileVisible();
  return { state, lost };
}
