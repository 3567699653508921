import { PANEL_OPEN_KEY, type RelayState } from '../messages';
import { takeCarriedSimulation } from './carried-simulation';
import { extensionApi } from './extension-api';
import { Relay } from './relay';

/** Waits, with no port and no message, until a panel wants this frame's events. */
export function installRelay(): void {
  const relay = new Relay();
  const late = document.readyState !== 'loading' && location.protocol !== 'about:';
  const state: RelayState = late ? 'late' : 'ready';

  function connectIfWanted(): void {
    extensionApi.storage.local.get(PANEL_OPEN_KEY).then(
      (stored) => stored[PANEL_OPEN_KEY] && connect(),
      () => {},
    );
  }

  function connect(): void {
    // A prerendered page is not yet the one that the panel inspects.
    if (!('prerendering' in document && document.prerendering)) relay.connect();
  }

  extensionApi.runtime.onMessage.addListener(
    (call: unknown, _sender: unknown, respond: (state: RelayState) => void) => {
      if (call === 'connect') connect();
      respond(state);
      return true;
    },
  );
  document.addEventListener('prerenderingchange', connectIfWanted);
  addEventListener('pageshow', (event) => {
    if (!event.isTrusted || !event.persisted) return;
    // The back/forward cache closes a port without telling this end.
    relay.disconnect();
    connectIfWanted();
  });

  const simulation = takeCarriedSimulation();
  if (simulation) relay.resumeSimulation(simulation);
  else connectIfWanted();
}
