import type { Simulation } from '../../model/commands';

export const simulationLabels: Record<Simulation, string> = {
  off: 'Off',
  'miss-next': 'Miss the next hash',
  'miss-all': 'Miss every hash',
  'not-supported': 'Server does not support APQ',
};
