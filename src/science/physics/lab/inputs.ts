/** What can be set for the Model lab's one scene. */
import type { Limit } from '../../options/limit';
import { entriesFor } from '../../options/schema';
import type { Model } from '../model';
import type { SceneColumn } from '../scenes';

/** `standard` is absent where the model works the value out from the others. */
export interface LabInput extends Limit {
  /** Sensitivities are given for a change of this size. */
  per?: number;
}

export const LAB_INPUTS = {
  sstC: { label: 'SST', unit: '°C', standard: 15, range: [-2, 36], step: 0.1, per: 1 },
  windMs: { label: 'Wind speed', unit: 'm/s', standard: 7, range: [0, 40], step: 0.1, per: 1 },
  vapourMm: { label: 'Water vapour', unit: 'mm', standard: 30, range: [0, 80], step: 0.1, per: 1 },
  cloudMm: { label: 'Cloud liquid', unit: 'mm', standard: 0.05, range: [0, 1.5], step: 0.005, per: 0.01 },
  eiaDeg: { label: 'Incidence angle', unit: '°', standard: 53.2, range: [0, 80], step: 0.1, per: 1 },
  salinity: { label: 'Salinity', unit: '‰', standard: 35, range: [0, 42], step: 0.1, per: 1 },
  windDirectionDeg: { label: 'Wind direction', unit: '°', range: [0, 360], step: 1, per: 10 },
  rainMmh: { label: 'Rain rate', unit: 'mm/h', standard: 0, range: [0, 20], step: 0.1 },
  latDeg: { label: 'Latitude', unit: '°', standard: 38.7, range: [-90, 90], step: 0.1 },
  month: { label: 'Month', unit: '', standard: 7, range: [1, 12], step: 1 },
  pressureHpa: {
    label: 'Surface pressure',
    unit: 'hPa',
    standard: 1013.25,
    range: [900, 1060],
    step: 0.25,
    per: 10,
  },
  airTempK: { label: 'Air temperature', unit: 'K', range: [240, 315], step: 0.1, per: 1 },
  lapseRateKPerKm: { label: 'Lapse rate', unit: 'K/km', standard: 6.5, range: [0, 10], step: 0.1, per: 1 },
  vapourScaleHeightKm: {
    label: 'Vapour scale height',
    unit: 'km',
    range: [0.5, 5],
    step: 0.05,
    per: 0.1,
  },
  cloudBaseKm: { label: 'Cloud base', unit: 'km', standard: 0.3, range: [0, 6], step: 0.05, per: 0.1 },
  cloudTopKm: { label: 'Cloud top', unit: 'km', range: [0.1, 8], step: 0.05, per: 0.1 },
  tropopauseK: { label: 'Tropopause', unit: 'K', range: [180, 235], step: 0.5, per: 10 },
} satisfies Partial<Record<SceneColumn | 'eiaDeg', LabInput>>;

export type LabInputName = keyof typeof LAB_INPUTS;
export type LabValues = Partial<Record<LabInputName, number>>;

export interface LabSetting {
  /** Whatever is left out takes the lab's default. */
  inputs?: LabValues;
  model?: Model;
}

export const LAB_BAND_GHZ = [1, 200] as const;

/** Every input, with NaN for those that the model works out. */
export function labValues(given: LabValues = {}): Required<LabValues> {
  return { ...entriesFor(LAB_INPUTS, ({ standard }: LabInput) => standard ?? NaN), ...given };
}
