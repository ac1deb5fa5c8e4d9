import { MODEL_CHOICES, MODEL_COEFFICIENTS, MODEL_SWITCHES } from './options';
import type { Choices, Coefficients, Switches } from './options';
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

const OPTION_NAMES = Object.keys({ ...MODEL_CHOICES, ...MODEL_SWITCHES, ...MODEL_COEFFICIENTS, tuning: '' });

/** What the option accepts, if `value` is not that. */
function unmetDemand(name: string, value: unknown): string | undefined {
  if (name in MODEL_CHOICES) {
    const choices = Object.keys(MODEL_CHOICES[name as keyof Choices]);
    return choices.includes(value as string) ? undefined : `one of ${choices.join(', ')}`;
  }
  if (name in MODEL_SWITCHES) return typeof value === 'boolean' ? undefined : 'true or false';
  if (name === 'tuning') return typeof value === 'string' ? undefined : 'an id from tune()';
  const { min, max } = MODEL_COEFFICIENTS[name as keyof Coefficients];
  return typeof value === 'number' && value >= min && value <= max
    ? undefined
    : `a number from ${min} to ${max}`;
}

/** The options that are set. A misspelt one is refused, since ignoring it would run another model. */
function checkedOptions(model: unknown): Model {
  if (typeof model !== 'object' || model === null || Array.isArray(model)) {
    throw new Error("model must be an object, such as { preset: 'radtb-2008' }.");
  }
  const given = Object.entries(model).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!OPTION_NAMES.includes(name)) {
      throw new Error(`model has no option "${name}". Its options are ${OPTION_NAMES.join(', ')}.`);
    }
    const demand = unmetDemand(name, value);
    const shown = typeof value === 'number' ? value : JSON.stringify(value);
    if (demand) throw new Error(`model.${name} must be ${demand}, not ${shown}.`);
  }
  return Object.fromEntries(given);
}

/** Unless a preset is named, a tuning brings along the model that it was fitted for. */
export function resolveModel(model: Model = {}, tuning?: Tuning): ResolvedModel {
  const { tuning: tuningId, ...own } = checkedOptions(model);
  if (tuningId && !tuning)
    throw new Error(`The tuning "${tuningId}" is not loaded. Drop its file on the page.`);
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
  const physical = OPTION_NAMES.filter((name) => !['preset', 'exact', 'tuning'].includes(name));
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
