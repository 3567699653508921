import { signal } from '@preact/signals';
import type { Simulation } from '../../model/commands';
import type { Batch } from '../../model/events';
import type { PanelSource } from '../source';

/** Keeps the hook of every frame in the simulation that the panel shows. */
export class Simulator {
  readonly simulation = signal<Simulation>('off');
  /** The last simulated request of each source, since an event may be delivered twice. */
  private readonly lastSimulated = new Map<string, number>();

  constructor(private readonly source: PanelSource) {}

  set(simulation: Simulation): void {
    this.simulation.value = simulation;
    this.source.send?.({ type: 'simulate', simulation });
  }

  notice(batch: Batch): void {
    // One frame has used it up, and the others must not miss as well.
    if (this.hasNewSimulatedRequest(batch) && this.simulation.peek() === 'miss-next')
      this.set('off');
  }

  private hasNewSimulatedRequest({ source, events }: Batch): boolean {
    const request = events.findLast((event) => event.type === 'request' && event.simulated);
    if (request?.type !== 'request') return false;
    if (request.seq <= (this.lastSimulated.get(source) ?? -1)) return false;
    this.lastSimulated.set(source, request.seq);
    return true;
  }
}
