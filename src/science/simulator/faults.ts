import type { Limit } from '../options/limit';

/** What is wrong with an instrument. Each raises the Tb that it reports; the ΔTb to be found has the other sign. */
export interface Faults {
  /** By channel name. */
  offsetsK: Record<string, number>;
  /** The calibration line's slope is this much too steep, about cold space. */
  gainPercent: number;
  /** The warm load's thermometers read high by this times the sine of the orbit's phase from local midnight. */
  warmLoadK: number;
  /** The same, times the sine of the angle from the ascending node: highest in the far north. */
  warmLoadNorthK: number;
  /** The main reflector, which the two loads bypass. */
  reflectorEmissivity: number;
  reflectorK: number;
  /** The receiver's departure from a straight line, midway between the loads. */
  nonLinearityK: number;
  /** The last pixel of the scan less the first. */
  scanRampK: number;
  /** Ascending less descending. */
  passOffsetK: number;
  /** From the campaign's start. */
  driftKPerYear: number;
  /** Attitude errors that the reported incidence angle does not know of: nose up, and right side up. */
  pitchDeg: number;
  rollDeg: number;
}

export type FaultName = Exclude<keyof Faults, 'offsetsK'>;

export const NO_FAULTS: Faults = {
  offsetsK: {},
  gainPercent: 0,
  warmLoadK: 0,
  warmLoadNorthK: 0,
  reflectorEmissivity: 0,
  reflectorK: 290,
  nonLinearityK: 0,
  scanRampK: 0,
  passOffsetK: 0,
  driftKPerYear: 0,
  pitchDeg: 0,
  rollDeg: 0,
};

export interface FaultKind extends Limit {
  /** The breakdown that reveals it, and what it looks like there. */
  signature?: { by: 'sceneTb' | 'orbitPhase' | 'latitude' | 'scanPosition' | 'pass' | 'time'; looks: string };
}

export const FAULT_KINDS: Record<FaultName, FaultKind> = {
  gainPercent: {
    label: 'Gain error',
    unit: '%',
    range: [-5, 5],
    step: 0.1,
    signature: { by: 'sceneTb', looks: 'A straight line that would reach zero at cold space.' },
  },
  warmLoadK: {
    label: 'Warm load, by sun phase',
    unit: 'K',
    range: [-10, 10],
    step: 0.1,
    signature: {
      by: 'orbitPhase',
      looks:
        'One wave per orbit, larger in warm channels. A sun-synchronous partner samples only part of it each day.',
    },
  },
  warmLoadNorthK: {
    label: 'Warm load, north to south',
    unit: 'K',
    range: [-10, 10],
    step: 0.1,
    signature: {
      by: 'latitude',
      looks: 'A slope from one hemisphere to the other, larger in warm channels.',
    },
  },
  reflectorEmissivity: {
    label: 'Reflector emissivity',
    unit: '',
    range: [0, 0.1],
    step: 0.005,
    signature: {
      by: 'sceneTb',
      looks: 'A straight line, largest in cold scenes, that would reach zero at the reflector’s temperature.',
    },
  },
  reflectorK: { label: 'Reflector temperature', unit: 'K', range: [150, 400], step: 1 },
  nonLinearityK: {
    label: 'Non-linearity',
    unit: 'K',
    range: [-10, 10],
    step: 0.1,
    signature: {
      by: 'sceneTb',
      looks: 'An arch, largest near 150 K and zero at both loads. Each channel sees a part.',
    },
  },
  scanRampK: {
    label: 'Ramp across the scan',
    unit: 'K',
    range: [-5, 5],
    step: 0.1,
    signature: { by: 'scanPosition', looks: 'The same slope in every channel.' },
  },
  passOffsetK: {
    label: 'Ascending − descending',
    unit: 'K',
    range: [-5, 5],
    step: 0.1,
    signature: { by: 'pass', looks: 'A step between the two directions.' },
  },
  driftKPerYear: {
    label: 'Drift',
    unit: 'K/year',
    range: [-50, 50],
    usual: [-5, 5],
    step: 0.1,
    signature: { by: 'time', looks: 'A slope in time, which takes months to rise above the noise.' },
  },
  pitchDeg: {
    label: 'Pointing: pitch',
    unit: '°',
    range: [-2, 2],
    step: 0.05,
    signature: { by: 'scanPosition', looks: 'An arch across the scan at V, and little at H.' },
  },
  rollDeg: {
    label: 'Pointing: roll',
    unit: '°',
    range: [-2, 2],
    step: 0.05,
    signature: { by: 'scanPosition', looks: 'A slope across the scan at V, and little at H.' },
  },
};

/** The faults that are set, offsets apart. The reflector's temperature is no fault by itself. */
export function activeFaults(faults: Partial<Faults>): FaultName[] {
  return (Object.keys(FAULT_KINDS) as FaultName[]).filter(
    (name) => FAULT_KINDS[name].signature && faults[name],
  );
}

export function isFaulty(faults: Faults): boolean {
  return activeFaults(faults).length > 0 || Object.values(faults.offsetsK).some(Boolean);
}
