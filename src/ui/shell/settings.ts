import { modelChanges, settingChanges } from '../../science/analysis/setting-changes';
import { isRecord } from '../../science/options/schema';
import type { Model } from '../../science/physics/model';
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
const DEFAULTS = { reference: '', target: '', via: '', start: '', end: '', ...otherDefaults };

const TRIAL: { model?: Model } = { model: undefined };

const sensorLabels = (): string[] => contents.value.sensors.map(({ label }) => label);

export const windDirectionOf = (text: string): RunSettings['windDirection'] =>
  text === 'true' || (text === 'false' ? false : 'auto');

/** The label that a sensor has now, if it has been relabelled. */
export function currentLabel(label: string): string {
  const { sensors } = contents.value;
  if (sensors.some((sensor) => sensor.label === label)) return label;
  return sensors.find(({ formerLabels }) => formerLabels.includes(label))?.label ?? label;
}

/** The settings in the address, with the default reference and target filled in. Those are empty if none is loaded. */
export function storedSettings(): RunSettings {
  const stored = readParams('', DEFAULTS);
  for (const role of ['reference', 'target', 'via'] as const) stored[role] = currentLabel(stored[role]);
  const { reference, target, via } = resolveRoles(stored, sensorLabels());
  return {
    ...stored,
    reference,
    target,
    via: via || undefined,
    start: stored.start || undefined,
    end: stored.end || undefined,
    windDirection: windDirectionOf(String(stored.windDirection)),
    screens: readParams('screen', SCREEN_DEFAULTS),
  };
}

function changesFor({ screens = {}, ...rest }: SettingsPatch): ParamChanges {
  const endsTrial = 'model' in rest && paramChanges('try', TRIAL, TRIAL);
  return {
    ...endsTrial,
    ...paramChanges('', DEFAULTS, rest),
    ...paramChanges('screen', SCREEN_DEFAULTS, screens),
  };
}

export function changeSettings(patch: SettingsPatch, more: ParamChanges = {}): void {
  navigate(currentRoute().view, { ...changesFor(patch), ...more });
  dispatchEvent(new Event(SETTINGS_EVENT));
}

const NO_NAMED_CHANNELS = { sources: undefined, secondSources: undefined, regressionChannels: undefined };

/** The sources then belong to another sensor, so choices that name them are dropped. */
export function chooseVia(via: string): void {
  changeSettings({ via, methodOptions: { ...storedSettings().methodOptions, ...NO_NAMED_CHANNELS } });
}

/** The settings for other sensors. Choices that name channels do not carry over. */
export function settingsFor(reference: string, target: string, via?: string): RunSettings {
  const settings = storedSettings();
  return {
    ...settings,
    ...{ reference, target, via },
    methodOptions: { ...settings.methodOptions, ...NO_NAMED_CHANNELS },
    screens: { ...settings.screens, referenceBoundsK: {}, targetBoundsK: {} },
  };
}

export function chooseSensors(reference: string, target: string, via = storedSettings().via): void {
  changeSettings(settingsFor(reference, target, via));
}

/** The changes that put exactly `settings` in the address. The default sensors stay free to follow the ranking. */
export function paramsOf(settings: RunSettings): ParamChanges {
  const usual = resolveRoles({}, sensorLabels());
  const isUsual = usual.reference === settings.reference && usual.target === settings.target;
  const screens = { ...SCREEN_DEFAULTS, ...settings.screens };
  return changesFor({ ...DEFAULTS, ...settings, screens, ...(isUsual && { reference: '', target: '' }) });
}

export function sameSettings(a: RunSettings, b: RunSettings): boolean {
  return settingChanges(a, b).length === 0;
}

/** A model that is being tried beside the result, and is not yet kept. */
export function triedModel(): Model | undefined {
  const { model } = readParams('try', TRIAL);
  return isRecord(model) && modelChanges(storedSettings().model, model).length > 0 ? model : undefined;
}

export function tryModel(model: Model | undefined): void {
  navigate(currentRoute().view, paramChanges('try', TRIAL, { model }));
}
