import { DEFAULT_SETTINGS, type RunSettings } from '../../science/calibration/settings';
import type { ScreenSettings } from '../../science/collocation/screen-settings';
import { currentRoute, navigate, type ParamChanges } from '../kit/route';
import { paramChanges, readParams } from '../kit/url-state';
import { contents } from './contents';
import { resolveRoles } from './pairing';

export type SettingsPatch = Partial<Omit<RunSettings, 'screens'>> & { screens?: Partial<ScreenSettings> };

/** Fired on `window` when the user changes a setting, but not on back or forward. */
export const SETTINGS_EVENT = 'tp-settings';

const { screens: SCREEN_DEFAULTS, ...otherDefaults } = DEFAULT_SETTINGS;
const DEFAULTS = { reference: '', target: '', via: '', ...otherDefaults };

const sensorLabels = (): string[] => contents.value.sensors.map(({ label }) => label);

export const windDirectionOf = (text: string): RunSettings['windDirection'] =>
  text === 'true' || (text === 'false' ? false : 'auto');

/** The settings in the address, with the default reference and target filled in. Those are empty if none is loaded. */
export function storedSettings(): RunSettings {
  const stored = readParams('', DEFAULTS);
  const { reference, target, via } = resolveRoles(stored, sensorLabels());
  return {
    ...stored,
    reference,
    target,
    via: via || undefined,
    windDirection: windDirectionOf(String(stored.windDirection)),
    screens: readParams('screen', SCREEN_DEFAULTS),
  };
}

function changesFor({ screens = {}, ...rest }: SettingsPatch): ParamChanges {
  return { ...paramChanges('', DEFAULTS, rest), ...paramChanges('screen', SCREEN_DEFAULTS, screens) };
}

export function changeSettings(patch: SettingsPatch): void {
  navigate(currentRoute().view, changesFor(patch));
  dispatchEvent(new Event(SETTINGS_EVENT));
}

/** The sources then belong to another sensor, so choices that name them are dropped. */
export function chooseVia(via: string): void {
  const unnamed = { sources: undefined, secondSources: undefined, regressionChannels: undefined };
  changeSettings({ via, methodOptions: { ...storedSettings().methodOptions, ...unnamed } });
}

/** Choices that name channels do not carry over to other sensors. */
export function chooseSensors(reference: string, target: string): void {
  changeSettings({
    reference,
    target,
    methodOptions: { ...storedSettings().methodOptions, sources: undefined },
    screens: { referenceBoundsK: {}, targetBoundsK: {} },
  });
}

/** The changes that put exactly `settings` in the address. The default sensors stay free to follow the ranking. */
export function paramsOf(settings: RunSettings): ParamChanges {
  const usual = resolveRoles({}, sensorLabels());
  const isUsual = usual.reference === settings.reference && usual.target === settings.target;
  const screens = { ...SCREEN_DEFAULTS, ...settings.screens };
  return changesFor({ ...DEFAULTS, ...settings, screens, ...(isUsual && { reference: '', target: '' }) });
}

function canonical(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, canonical(item)]));
}

export function sameSettings(a: RunSettings, b: RunSettings): boolean {
  return JSON.stringify(canonical(a)) === JSON.stringify(canonical(b));
}
