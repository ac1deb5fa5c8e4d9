import * as v from 'valibot';
import { TiepointError } from '../errors';
import { parse } from '../options/parse';
import { entriesFor, FLAG, oneOf, optionalNumbers, optionsOf, type Schema } from '../options/schema';
import {
  MODEL_CHOICES,
  MODEL_COEFFICIENTS,
  MODEL_SWITCHES,
  type Choices,
  type Coefficients,
  type Switches,
} from './options';
import type { Tuning } from './tuning/tuning';

/** A preset, and whatever departs from it. */
export interface Model extends Partial<Choices & Switches & Coefficients> {
  /** An id from `tune()`. */
  tuning?: string;
}

/** Every option spelled out. Plain JSON in a fixed order, so its text can serve as a key. */
export interface ResolvedModel extends Choices, Switches, Coefficients {
  tuning?: Tuning;
}

const PRESETS = {
  current: { gases: 'R20', sea: 'MW2012', humidity: 'marine', scatteredSky: true, cloudFraction: false },
  'radtb-2008': {
    gases: 'Gross',
    sea: 'WM2000',
    humidity: 'fixed',
    scatteredSky: false,
    cloudFraction: true,
  },
} as const satisfies Record<Choices['preset'], Model>;

const OPTIONS = {
  ...entriesFor<string, object, v.GenericSchema>(MODEL_CHOICES, (choices) =>
    v.optional(oneOf(Object.keys(choices))),
  ),
  ...entriesFor(MODEL_SWITCHES, () => v.optional(FLAG)),
  ...optionalNumbers(MODEL_COEFFICIENTS),
  tuning: v.optional(v.string('an id from tune()')),
};

export const MODEL = optionsOf(OPTIONS) as Schema<Model>;

const checkedOptions = (model: Model): Model => parse(MODEL, model, 'model');

/** Unless a preset is named, a tuning brings along the model that it was fitted for. */
export function resolveModel(model: Model = {}, tuning?: Tuning): ResolvedModel {
  const { tuning: tuningId, ...own } = checkedOptions(model);
  if (tuningId && !tuning)
    throw new TiepointError(
      'not-found',
      `The tuning "${tuningId}" is not loaded. Drop its file on the page.`,
    );
  const given = own.preset ? own : { ...tuning?.model, ...own };
  const preset = given.preset ?? 'current';
  const { gases, sea, humidity, scatteredSky, cloudFraction } = { ...PRESETS[preset], ...given };
  const coefficients = Object.entries(MODEL_COEFFICIENTS).map(([name, { standard }]) => [
    name,
    given[name as keyof Coefficients] ?? standard,
  ]);
  return {
    preset,
    gases,
    cloud: given.cloud ?? (gases === 'R20' ? 'R15' : 'Liebe91'),
    sea,
    permittivity: given.permittivity ?? sea,
    atmosphere: given.atmosphere ?? 'layered',
    humidity,
    scatteredSky,
    cloudFraction,
    exact: own.exact ?? false,
    ...(Object.fromEntries(coefficients) as Coefficients),
    ...(tuning && { tuning }),
  };
}

/** The options in which two models' physics differ. */
export function differingOptions(a: ResolvedModel, b: ResolvedModel): string[] {
  const physical = Object.keys(OPTIONS).filter((name) => !['preset', 'exact', 'tuning'].includes(name));
  return physical.filter((name) => a[name as keyof Model] !== b[name as keyof Model]);
}

/** The same model, less every option that it would have anyway. */
export function withoutRedundantOptions(model: Model, tuning?: Tuning): Model {
  const wanted = JSON.stringify(resolveModel(model, tuning));
  let kept = checkedOptions(model);
  for (const name of Object.keys(kept).filter((option) => option !== 'tuning')) {
    const without = checkedOptions({ ...kept, [name]: undefined });
    if (JSON.stringify(resolveModel(without, tuning)) === wanted) kept = without;
  }
  return kept;
}
