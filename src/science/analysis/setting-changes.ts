/** How two sets of settings differ, in the page's words. A setting with no entry here is named after its key. */
import { DEFAULT_SETTINGS, RUN_LIMITS, STATE_SOURCES, type RunSettings } from '../calibration/settings';
import { MATCHINGS, SCREEN_LIMITS } from '../collocation/screen-settings';
import { METHODS } from '../methods/methods';
import type { Limit } from '../options/limit';
import { isRecord } from '../options/schema';
import { resolveModel, type Model } from '../physics/model';
import { MODEL_CHOICES, MODEL_COEFFICIENTS, MODEL_SWITCHES } from '../physics/options';

export interface SettingChange {
  key: string;
  label: string;
  from: string;
  to: string;
}

/** Tunings' names by id. */
export type TuningNames = Record<string, string>;

const LIMITS: Record<string, Limit | undefined> = { ...RUN_LIMITS, ...SCREEN_LIMITS, ...MODEL_COEFFICIENTS };

const LABELS: Record<string, string | undefined> = {
  ...MODEL_SWITCHES,
  matching: 'Compare',
  humidity: 'Vapour height',
  via: 'Transfer standard',
  state: 'Ocean state',
  eiaDeg: 'Incidence angles',
  referenceUncertaintyK: 'Reference’s uncertainty',
  eiaUncertaintyDeg: 'Angle’s uncertainty',
  skipUnstored: 'Go on without files that are not stored',
  useBounds: 'Upper Tb bounds',
  referenceBoundsK: 'Reference’s bounds',
  targetBoundsK: 'Target’s bounds',
};

const CHOICES: Record<string, Record<string, string> | undefined> = {
  ...MODEL_CHOICES,
  matching: MATCHINGS,
  state: STATE_SOURCES,
  method: Object.fromEntries(METHODS.map(({ id, label }) => [id, label])),
};

export function labelOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return LABELS[key] ?? LIMITS[key]?.label ?? words[0].toUpperCase() + words.slice(1);
}

function spell(key: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return `${value} ${LIMITS[key]?.unit ?? ''}`.trim();
  if (Array.isArray(value)) return value.join(' ') || 'empty';
  if (!isRecord(value)) return CHOICES[key]?.[String(value)] ?? String(value || 'none');
  const entries = Object.entries(value).map(([name, item]) => `${name} ${JSON.stringify(item)}`);
  return entries.sort().join(', ').replaceAll('"', '') || 'none';
}

function differences(from: object, to: object): SettingChange[] {
  const [before, after] = [from, to] as Record<string, unknown>[];
  return Object.keys({ ...before, ...after })
    .map((key) => ({ key, label: labelOf(key), from: spell(key, before[key]), to: spell(key, after[key]) }))
    .filter((change) => change.from !== change.to);
}

const DEFAULT_MODEL = resolveModel();

/** Only what either model names is compared, so a preset is one change and not five. */
export function modelChanges(from: Model, to: Model, tunings: TuningNames = {}): SettingChange[] {
  const spelled = (model: Model): object => {
    const isPlain = !model.preset && !model.tuning && !model.gases && !model.sea;
    const keys = Object.keys({ ...from, ...to }) as (keyof Model)[];
    const usual = (key: keyof Model): unknown =>
      isPlain || key === 'preset' ? DEFAULT_MODEL[key] : 'default';
    const { tuning } = model;
    return {
      ...Object.fromEntries(keys.map((key) => [key, model[key] ?? usual(key)])),
      tuning: tuning && `${tunings[tuning] ?? 'not loaded'} (${String(tuning).slice(0, 6)})`,
    };
  };
  return differences(spelled(from), spelled(to));
}

/** A setting that an older run lacks counts as its default. */
export function settingChanges(
  from: Partial<RunSettings>,
  to: Partial<RunSettings>,
  tunings?: TuningNames,
): SettingChange[] {
  const flat = ({ screens, methodOptions, ...rest }: Partial<RunSettings>): object => ({
    ...{ ...DEFAULT_SETTINGS, ...rest, model: undefined, screens: undefined },
    ...{ ...DEFAULT_SETTINGS.screens, ...screens, ...methodOptions },
  });
  return [...differences(flat(from), flat(to)), ...modelChanges(from.model ?? {}, to.model ?? {}, tunings)];
}

/** All that departs from the defaults, the sensors aside. */
export function departures(settings: RunSettings, tunings?: TuningNames): SettingChange[] {
  const { reference, via, target } = settings;
  return settingChanges({ reference, via, target }, settings, tunings);
}

export function listChanges(changes: SettingChange[]): string {
  return changes.map(({ label, to }) => `${label}: ${to}`).join('; ');
}
