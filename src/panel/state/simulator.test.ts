import { expect, test, vi } from 'vitest';
import { query } from '../testing/batches';
import { Simulator } from './simulator';

test('"miss the next hash" ends in every frame once it is used, and not by a repeated event', () => {
  const send = vi.fn();
  const simulator = new Simulator({ connect: () => () => {}, send });
  const earlier = query('page', 'A', 1, { simulated: true });
  simulator.set('miss-all');
  simulator.notice(earlier);
  expect(simulator.simulation.value).toBe('miss-all');

  simulator.set('miss-next');
  simulator.notice(earlier);
  simulator.notice(query('page', 'B', 2));
  expect(simulator.simulation.value).toBe('miss-next');

  simulator.notice(query('frame', 'C', 3, { simulated: true }));
  expect(simulator.simulation.value).toBe('off');
  expect(send).toHaveBeenLastCalledWith({ type: 'simulate', simulation: 'off' });
});
