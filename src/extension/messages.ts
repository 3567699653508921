import type { Command } from '../model/commands';

/**
 * hook ⇄ relay ⇄ background ⇄ panel. The relay and the panel each hold a port to the background,
 * which pairs them by tab and keeps nothing that a restart could lose.
 */
export const RELAY_PORT = 'relay';

/** Followed by the id of the inspected tab. */
export const PANEL_PORT = 'panel:';

/** In `storage.local` while any panel is open, so that a new frame need not wake the background. */
export const PANEL_OPEN_KEY = 'panelOpen';

export type FromRelay =
  /** Straight from the page, and unchecked. */
  { type: 'batch'; text: string } | { type: 'refused'; count: number };

export type ToRelay =
  | { type: 'command'; command: Command }
  /** The panel has dealt with the oldest batch that it had not yet answered. */
  | { type: 'read' }
  /** No panel is listening: close the port and stay quiet. */
  | { type: 'dismiss' };

/** A relay's frame as the browser describes it, which the page cannot forge. */
export interface FrameIdentity {
  top: boolean;
  /** Frames of one origin can script each other, so they are trusted alike. */
  origin: string;
}

export type ToPanel =
  | { type: 'opened'; relay: number; frame: FrameIdentity }
  | { type: 'closed'; relay: number }
  | (FromRelay & { relay: number })
  | { type: 'sites-changed' };

export type FromPanel =
  { type: 'forward'; relay: number; message: ToRelay } | { type: 'keep-alive' };

/** One-off messages to the relays of a tab. `probe` is answered with a `RelayState`. */
export type RelayCall = 'connect' | 'probe';

/** `late`: injected after the page's own scripts had run, as Firefox does on installation. */
export type RelayState = 'ready' | 'late' | 'absent';

/** Asked of the background by the panel and the popup. It answers with a `SiteState`. */
export interface SiteRequest {
  action: 'describe' | 'disable';
  url: string;
  tabId: number;
}

export interface SiteState {
  enabled: boolean;
  relay: RelayState;
}
