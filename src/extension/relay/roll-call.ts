/** Starts the name of each reader that is a relay. */
export const RELAY_READER = 'relay-';

/** A relay that is still reading cancels this event. */
export function rollCallEventName(reader: string): string {
  return `querytrail:roll-call:${reader}`;
}
