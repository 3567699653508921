import type { Frame } from 'playwright';
import type { Batch } from '../../model/events';

interface LivePage {
  frame: Frame;
  lastSeq: number;
  lastTime: number;
  hidden: boolean;
  /** When the next page arrived in its frame. */
  replacedAt?: number;
}

/** Knows which sources have gone, since a page's own `page-hide` may not reach the driver. */
export class LivePages {
  private readonly bySource = new Map<string, LivePage>();
  private readonly byFrame = new WeakMap<Frame, LivePage>();

  note({ source, events }: Batch, frame: Frame): void {
    const page = this.bySource.get(source) ?? this.add(source, frame);
    for (const event of events) {
      if (!('seq' in event)) continue;
      page.lastSeq = Math.max(page.lastSeq, event.seq);
      page.lastTime = Math.max(page.lastTime, event.time);
      if (event.type === 'page-hide') page.hidden = true;
      else if (event.type === 'operation' || event.type === 'request') page.hidden = false;
    }
  }

  hasGone(source: string): boolean {
    const page = this.bySource.get(source);
    if (!page) return false;
    const { frame, hidden, replacedAt } = page;
    return hidden || replacedAt !== undefined || frame.isDetached() || frame.page().isClosed();
  }

  /** The missing `page-hide` events, which tell work that was cut short from work that failed. */
  leaveAll(): Batch[] {
    return [...this.bySource]
      .filter(([, page]) => page.lastSeq > 0 && !page.hidden)
      .map(([source, { lastSeq, lastTime, replacedAt }]) => {
        const time = replacedAt ?? (this.hasGone(source) ? lastTime : Date.now());
        return { source, events: [{ type: 'page-hide', seq: lastSeq + 1, time }] };
      });
  }

  private add(source: string, frame: Frame): LivePage {
    const earlier = this.byFrame.get(frame);
    if (earlier) earlier.replacedAt = Date.now();
    const page = { frame, lastSeq: 0, lastTime: 0, hidden: false };
    this.bySource.set(source, page);
    this.byFrame.set(frame, page);
    return page;
  }
}
