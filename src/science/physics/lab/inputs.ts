/** What can be set for the Model lab's one scene. */
import type { Model } from '../model';
import type { SceneColumn } from '../scenes';

export interface LabInput {
  label: string;
  unit: string;
  /** Absent where the model works the value out from the others. */
  standard?: number;
  min: number;
  max: number;
  step: number;
  /** Sensitivities are given for a change of this size. */
  per?: number;
}

export const LAB_INPUTS = {
  sstC: { label: 'SST', unit: '°C', standard: 15, min: -2, max: 36, step: 0.1, per: 1 },
  windMs: { label: 'Wind speed', unit: 'm/s', standard: 7, min: 0, max: 40, step: 0.1, per: 1 },
  vapourMm: { label: 'Water vapour', unit: 'mm', standard: 30, min: 0, max: 80, step: 0.1, per: 1 },
  cloudMm: { label: 'Cloud liquid', unit: 'mm', standard: 0.05, min: 0, max: 1.5, step: 0.005, per: 0.01 },
  eiaDeg: { label: 'Incidence angle', unit: '°', standard: 53.2, min: 0, max: 80, step: 0.1, per: 1 },
  salinity: { label: 'Salinity', unit: '‰', standard: 35, min: 0, max: 42, step: 0.1, per: 1 },
  windDirectionDeg: { label: 'Wind direction', unit: '°', min: 0, max: 360, step: 1, per: 10 },
  rainMmh: { label: 'Rain rate', unit: 'mm/h', standard: 0, min: 0, max: 20, step: 0.1 },
  latDeg: { label: 'Latitude', unit: '°', standard: 38.7, min: -90, max: 90, step: 0.1 },
  month: { label: 'Month', unit: '', standard: 7, min: 1, max: 12, step: 1 },
  pressureHpa: {
    label: 'Surface pressure',
    unit: 'hPa',
    standard: 1013.25,
    min: 900,
    max: 1060,
    step: 0.25,
    per: 10,
  },
  airTempK: { label: 'Air temperature', unit: 'K', min: 240, max: 315, step: 0.1, per: 1 },
  lapseRateKPerKm: { label: 'Lapse rate', unit: 'K/km', standard: 6.5, min: 0, max: 10, step: 0.1, per: 1 },
  vapourScaleHeightKm: {
    label: 'Vapour scale height',
    unit: 'km',
    min: 0.5,
    max: 5,
    step: 0.05,
    per: 0.1,
  },
  cloudBaseKm: { label: 'Cloud base', unit: 'km', standard: 0.3, min: 0, max: 6, step: 0.05, per: 0.1 },
  cloudTopKm: { label: 'Cloud top', unit: 'km', min: 0.1, max: 8, step: 0.05, per: 0.1 },
  tropopauseK: { label: 'Tropopause', unit: 'K', min: 180, max: 235, step: 0.5, per: 10 },
} satisfies Partial<Record<SceneColumn | 'eiaDeg', LabInput>>;

export type LabInputName = keyof typeof LAB_INPUTS;
export type LabValues = Partial<Record<LabInputName, number>>;

export interface LabSetting {
  /** Whatever is left out takes the lab's default. */
  inputs?: LabValues;
  model?: Model;
}

export const LAB_BAND_GHZ = [1, 100] as const;

/** Every input, with NaN for those that the model works out. */
export function labValues(given: LabValues = {}): Required<LabValues> {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(LAB_INPUTS, name));
  if (unknown)
    throw new Error(`There is no input "${unknown}". The inputs are ${Object.keys(LAB_INPUTS).join(', ')}.`);
  const entries = Object.entries<LabInput>(LAB_INPUTS).map(([name, { standard, min, max }]) => {
    const value = given[name as LabInputName];
    if (value === undefined) return [name, standard ?? NaN];
    if (typeof value === 'number' && value >= min && value <= max) return [name, value];
    throw new Error(`The input ${name} must be a number from ${min} to ${max}.`);
  });
  return Object.fromEntries(entries);
}
