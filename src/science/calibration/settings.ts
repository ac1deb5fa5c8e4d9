import * as v from 'valibot';
import { MATCHINGS, SCREENS, type Matching, type ScreenSettings } from '../collocation/screen-settings';
import { METHOD, METHOD_OPTIONS } from '../methods/method-options';
import type { Method, MethodOptions } from '../methods/predictor';
import type { Limit, Settings } from '../options/limit';
import { parse } from '../options/parse';
import { byName, defaultedNumbers, FLAG, keyIn, numberIn, optionsOf, someText } from '../options/schema';
import { TIME_WINDOW, type TimeWindow } from '../options/time-window';
import { MODEL, type Model } from '../physics/model';

export interface Pairing {
  reference: string;
  target: string;
  maxMinutes?: number;
  maxKm?: number;
}

export const STATE_SOURCES = {
  auto: 'An analysis, adjusted',
  analysis: 'An analysis, held fixed',
  retrieval: 'The reference’s Tb alone',
} as const;

/** Everything that decides a run's result besides its files. Plain JSON. */
export interface RunSettings extends Required<Pairing>, TimeWindow {
  /** The transfer standard of a chain. */
  via?: string;
  method: Method;
  methodOptions: MethodOptions;
  model: Model;
  screens: ScreenSettings;
  matching: Matching;
  /** Over any surface: the most by which two incidence angles may differ. */
  maxAngleDeg: number;
  state: keyof typeof STATE_SOURCES;
  /** `auto` also takes prevailing winds where there are no vectors, and leaves out whichever the data contradict. */
  windDirection: boolean | 'auto';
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

export const RUN_LIMITS: Settings<RunSettings> = {
  maxMinutes: { label: 'Time apart, at most', unit: 'min', range: [0, 1440], step: 1, standard: 15 },
  maxKm: { label: 'Distance, at most', unit: 'km', range: [0, 500], step: 1, standard: 25 },
  maxAngleDeg: { label: 'Angles apart, at most', unit: '°', range: [0, 20], step: 0.1, standard: 2 },
  referenceUncertaintyK: { label: 'Reference', unit: 'K', range: [0, 20], step: 0.1, standard: 0 },
  eiaUncertaintyDeg: { label: 'Incidence angle', unit: '°', range: [0, 5], step: 0.01, standard: 0.1 },
  seed: { label: 'Bootstrap seed', unit: '', range: [0, 2 ** 31], step: 1, standard: 1 },
};

export const GIVEN_ANGLE: Limit = { label: 'Incidence angle', unit: '°', range: [0, 80], step: 0.01 };

export const SENSOR_LABEL = someText('the label of a loaded sensor, as sensors() lists them');

const { maxMinutes, maxKm, maxAngleDeg, ...BUDGET_NUMBERS } = defaultedNumbers(RUN_LIMITS);

export const RUN_CHOICES = {
  maxMinutes,
  maxKm,
  method: v.optional(METHOD, 'taylor'),
  methodOptions: v.optional(METHOD_OPTIONS, {}),
  model: v.optional(MODEL, {}),
  screens: v.optional(SCREENS, {}),
  state: v.optional(keyIn(STATE_SOURCES), 'auto'),
  windDirection: v.optional(v.union([FLAG, v.literal('auto')], "true, false or 'auto'"), 'auto'),
  eiaDeg: v.optional(byName(numberIn(GIVEN_ANGLE), 'degrees by sensor label'), {}),
  ...BUDGET_NUMBERS,
  skipUnstored: v.optional(FLAG, false),
  matching: v.optional(keyIn(MATCHINGS), 'ocean'),
  maxAngleDeg,
  ...TIME_WINDOW,
};

export const RUN_OPTIONS = {
  reference: SENSOR_LABEL,
  target: SENSOR_LABEL,
  via: v.optional(v.string('the label of a loaded sensor')),
  ...RUN_CHOICES,
};

export const DEFAULT_SETTINGS: Omit<RunSettings, 'reference' | 'target'> = parse(optionsOf(RUN_CHOICES), {});

/** Checks the options of a run and fills in the defaults. */
export function resolveSettings(options: CalibrateOptions): RunSettings {
  return parse(optionsOf(RUN_OPTIONS), options);
}
