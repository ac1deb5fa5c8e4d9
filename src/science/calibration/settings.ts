import { DEFAULT_SCREENS, type ScreenSettings } from '../collocation/screen-settings';
import type { Method, MethodOptions } from '../methods/predictor';
import type { Model } from '../physics/model';

export interface Pairing {
  reference: string;
  target: string;
  maxMinutes?: number;
  maxKm?: number;
}

/** Everything that decides a run's result besides its files. Plain JSON. */
export interface RunSettings extends Required<Pairing> {
  /** The transfer standard of a chain. */
  via?: string;
  method: Method;
  methodOptions: MethodOptions;
  model: Model;
  screens: ScreenSettings;
  /** `auto` takes each variable from the first source that has it; `retrieval` fits all to the reference. */
  state: 'auto' | 'retrieval';
  windDirection: boolean;
  /** Incidence angles by sensor label, for files that have none. */
  eiaDeg: Record<string, number>;
  referenceUncertaintyK: number;
  eiaUncertaintyDeg: number;
  seed: number;
  /** Goes on without the pairs that need a file whose pixels are not here. */
  skipUnstored: boolean;
}

export type CalibrateOptions = Pairing &
  Partial<Omit<RunSettings, 'screens'>> & { screens?: Partial<ScreenSettings> };

export const DEFAULT_SETTINGS: Omit<RunSettings, 'reference' | 'target'> = {
  maxMinutes: 15,
  maxKm: 25,
  method: 'taylor',
  methodOptions: {},
  model: {},
  screens: DEFAULT_SCREENS,
  state: 'auto',
  windDirection: false,
  eiaDeg: {},
  referenceUncertaintyK: 0,
  eiaUncertaintyDeg: 0.1,
  seed: 1,
  skipUnstored: false,
};
