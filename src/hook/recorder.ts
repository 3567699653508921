import type { CommandMap, CommandMessage } from '../model/commands';
import type { DefinitionEvent, OccurrenceEvent } from '../model/events';
import { addEntry } from './buffer';
import { now } from './clock';

export type Unstamped<Event = OccurrenceEvent> = Event extends OccurrenceEvent
  ? Omit<Event, 'seq' | 'time'> & { time?: number }
  : never;

type Handler<Type extends keyof CommandMap> = (
  command: CommandMap[Type] & { reader: string },
) => void;

/** Names this frame's stream of events. */
export const source = Math.random().toString(36).slice(2) + Date.now().toString(36);
/** The request that each `Response` given to the app answers. */
export const requestOfResponse = new WeakMap<object, number>();
/** The link call whose code is on the stack. */
export let currentCall: number | undefined;

const handlers: [type: string, handler: Handler<never>][] = [];
let listener: (() => void) | undefined;
let lastId = 0;
let hasClient = false;

/**
 * Takes the event over: the caller must not change it afterwards. `size` is the length of the text
 * that it holds, and `uses` has every definition whose id it names.
 */
export function record(event: Unstamped, size = 0, uses?: readonly DefinitionEvent[]): void {
  event.time ??= now();
  hasClient ||= event.type === 'operation';
  // Where a client is at work, a request is usually an attempt of an operation already counted.
  const begins = event.type === (hasClient ? 'operation' : 'request');
  addEntry(event as OccurrenceEvent, uses, 150 + size, begins);
  listener?.();
}

export function onRecord(hear: () => void): void {
  listener = hear;
}

export function nextId(): number {
  return ++lastId;
}

/** Runs the app's code as that of a link call, so that a request that it sends names the call. */
export function asCall<Result>(call: { id: number } | undefined, proceed: () => Result): Result {
  const outer = currentCall;
  currentCall = call?.id;
  try {
    return proceed();
  } finally {
    currentCall = outer;
  }
}

export function onCommand<Type extends keyof CommandMap>(type: Type, handler: Handler<Type>): void {
  handlers.push([type, handler]);
}

export function handleCommand(command: CommandMessage): void {
  if ('source' in command && command.source !== source) return;
  for (const [type, handler] of handlers) {
    if (type === command.type) handler(command as never);
  }
}
