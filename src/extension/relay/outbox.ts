import { limits } from '../../model/limits';
import type { FromRelay } from '../messages';

/** Batches on their way at once. The rest wait here, in the page's memory and not the panel's. */
const UNREAD_BATCHES = 4;

/** Sends a frame's batches no faster than the panel reads them, and refuses a flood. */
export class Outbox {
  private readonly waiting: string[] = [];
  private waitingText = 0;
  private unread = 0;
  private refused = 0;
  private window = UNREAD_BATCHES;

  constructor(private readonly post: (message: FromRelay) => void) {}

  add(text: unknown): void {
    if (typeof text === 'string' && this.hasRoomFor(text)) {
      this.waiting.push(text);
      this.waitingText += text.length;
    } else {
      this.refused++;
    }
    this.send();
  }

  /** The panel answered one message. */
  read(): void {
    this.unread--;
    // Still here after all: a frame's first blank window lives on as its first page.
    this.window = UNREAD_BATCHES;
    this.send();
  }

  /** The page is going, so nothing can wait any longer. */
  drain(): void {
    this.window = UNREAD_BATCHES + limits.waitingBatches + 1;
    this.send();
  }

  private hasRoomFor(text: string): boolean {
    return (
      text.length <= limits.messageText &&
      this.waiting.length < limits.waitingBatches &&
      this.waitingText + text.length <= limits.waitingText
    );
  }

  private send(): void {
    while (this.unread < this.window) {
      const message = this.next();
      if (!message) return;
      try {
        this.post(message);
        this.unread++;
      } catch {
        // Too large for the browser, or else the port is gone and nothing more can be sent.
        if (message.type === 'refused') return;
        this.refused++;
      }
    }
  }

  private next(): FromRelay | undefined {
    const count = this.refused;
    this.refused = 0;
    if (count) return { type: 'refused', count };
    const text = this.waiting.shift();
    if (text === undefined) return undefined;
    this.waitingText -= text.length;
    return { type: 'batch', text };
  }
}
