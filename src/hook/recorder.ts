import type { CommandMap, CommandMessage } from '../model/commands';
import type { DefinitionEvent, OccurrenceEvent } from '../model/events';
import { EventBuffer } from './buffer';
import { now } from './clock';

type Unstamped<Event> = Event extends OccurrenceEvent
  ? Omit<Event, 'seq' | 'time'> & { time?: number }
  : never;

export interface RecordOptions {
  /** Every definition whose id the event names. */
  uses?: readonly DefinitionEvent[];
  /** The length of the text that the event holds. */
  size?: number;
}

type Handler<Type extends keyof CommandMap> = (
  command: CommandMap[Type] & { reader: string },
) => void;

/** What the observers of one frame share: the buffer, ids, commands and the link that is running. */
export class Recorder {
  readonly source = Math.random().toString(36).slice(2) + Date.now().toString(36);
  readonly buffer = new EventBuffer();
  /** The link call whose code is on the stack. */
  currentCall: number | undefined;
  /** The request that each `Response` given to the app answers. */
  readonly requestOfResponse = new WeakMap<object, number>();
  /** The function behind a step. */
  functionOf: (step: number) => unknown = () => undefined;
  onRecord: (() => void) | undefined;
  private lastId = 0;
  private hasClient = false;
  private readonly handlers: [type: string, handler: Handler<never>][] = [];

  nextId(): number {
    return ++this.lastId;
  }

  /** Takes the event over: the caller must not change it afterwards. */
  record(event: Unstamped<OccurrenceEvent>, options?: RecordOptions): void {
    event.time ??= now();
    this.hasClient ||= event.type === 'operation';
    // Where a client is at work, a request is usually an attempt of an operation already counted.
    const begins = event.type === (this.hasClient ? 'operation' : 'request');
    this.buffer.push(event as OccurrenceEvent, options?.uses, 150 + (options?.size ?? 0), begins);
    this.onRecord?.();
  }

  onCommand<Type extends keyof CommandMap>(type: Type, handler: Handler<Type>): void {
    this.handlers.push([type, handler]);
  }

  handle(command: CommandMessage): void {
    if ('source' in command && command.source !== this.source) return;
    for (const [type, handler] of this.handlers) {
      if (type === command.type) handler(command as never);
    }
  }
}
