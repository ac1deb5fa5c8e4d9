/** What the fit moves. */

import { ADJUSTMENTS, HUMIDITY_MODES } from '../../physics/atmosphere/adjustments';

export const STATE_VARIABLES = ['sstC', 'windMs', 'vapourMm', 'cloudMm'] as const;
export type StateVariable = (typeof STATE_VARIABLES)[number];
export type OceanState = Record<StateVariable, Float64Array>;

export const VARIABLES = [
  ...STATE_VARIABLES,
  'permittivityFactor',
  'dryAirFactor',
  'continuumFactor',
  ...ADJUSTMENTS,
] as const;
export type Variable = (typeof VARIABLES)[number];

interface Stepping {
  low: number;
  high: number;
  /** The step for derivatives. */
  nudge: number;
  /** A fit has settled when every change is below this. */
  settled: number;
  /** The model is far from linear over a longer step. */
  longest: number;
}

const MODE: Stepping = { low: -4, high: 4, nudge: 0.03, settled: 0.04, longest: 0.7 };

export const STEPPING = {
  sstC: { low: -2, high: 34, nudge: 0.5, settled: 0.3, longest: 15 },
  windMs: { low: 0, high: 35, nudge: 0.3, settled: 0.2, longest: 8 },
  vapourMm: { low: 0, high: 80, nudge: 0.3, settled: 0.3, longest: 25 },
  cloudMm: { low: 0, high: 2, nudge: 0.005, settled: 0.004, longest: 0.5 },
  permittivityFactor: { low: 0.8, high: 1.2, nudge: 0.01, settled: 0.005, longest: 0.1 },
  dryAirFactor: { low: 0.5, high: 1.5, nudge: 0.03, settled: 0.03, longest: 0.3 },
  continuumFactor: { low: 0.5, high: 1.5, nudge: 0.03, settled: 0.03, longest: 0.3 },
  warmingK: { low: -20, high: 20, nudge: 0.3, settled: 0.3, longest: 5 },
  ...Object.fromEntries(HUMIDITY_MODES.map((name) => [name, MODE])),
} as Record<Variable, Stepping>;
