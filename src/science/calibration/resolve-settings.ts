import { DEFAULT_SCREENS } from '../collocation/screen-settings';
import { checkMethodOptions } from '../methods/method-options';
import { methodInfo } from '../methods/methods';
import { BOUND_RANGE_K, EIA_RANGE_DEG, SCREEN_RANGES, SETTING_RANGES, type Range } from './ranges';
import { DEFAULT_SETTINGS, type CalibrateOptions, type RunSettings } from './settings';

const KINDS: Record<string, string> = { string: 'text', boolean: 'true or false', object: 'an object' };

function checkNumber(name: string, value: unknown, [min, max]: Range): void {
  if (typeof value === 'number' && value >= min && value <= max) return;
  throw new Error(
    `Set ${name} to a number from ${min} to ${max}, not ${typeof value === 'string' ? `"${value}"` : value}.`,
  );
}

/** A misspelt name is refused: ignoring it would give a result for other settings than were meant. */
function withDefaults<T extends object>(
  prefix: string,
  given: object,
  defaults: T,
  ranges: Record<string, Range>,
): T {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined && value !== null);
  for (const [key, value] of chosen) {
    if (!Object.hasOwn(defaults, key)) {
      throw new Error(
        `There is no option ${prefix}${key}. Choose from: ${Object.keys(defaults).join(', ')}.`,
      );
    }
    const kind = typeof defaults[key as keyof T];
    if (kind === 'number') checkNumber(prefix + key, value, ranges[key]);
    else if (typeof value !== kind) throw new Error(`Set ${prefix}${key} to ${KINDS[kind]}.`);
  }
  return { ...defaults, ...Object.fromEntries(chosen) };
}

/** Checks the options of a call and fills in the defaults. */
export function resolveSettings(options: CalibrateOptions): RunSettings {
  const defaults = { reference: '', target: '', via: '', ...DEFAULT_SETTINGS };
  const { via, ...settings } = withDefaults('', options ?? {}, defaults, SETTING_RANGES);
  const screens = withDefaults('screens.', settings.screens, DEFAULT_SCREENS, SCREEN_RANGES);
  if (!settings.reference || !settings.target) {
    throw new Error('Set reference and target to the labels of two loaded sensors, as sensors() lists them.');
  }
  methodInfo(settings.method);
  checkMethodOptions(settings.methodOptions);
  if (!['auto', 'retrieval'].includes(settings.state)) throw new Error('Set state to "auto" or "retrieval".');
  for (const [label, deg] of Object.entries(settings.eiaDeg))
    checkNumber(`eiaDeg["${label}"]`, deg, EIA_RANGE_DEG);
  for (const key of ['referenceBoundsK', 'targetBoundsK'] as const) {
    for (const [name, boundK] of Object.entries(screens[key]))
      checkNumber(`screens.${key}["${name}"]`, boundK, BOUND_RANGE_K);
  }
  return { ...settings, ...(via && { via }), screens };
}
