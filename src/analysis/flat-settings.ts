import type { RunSettings } from '../calibration/settings';
import { resolveModel } from '../physics/model';

export type SettingValue = string | number | undefined;

/** `maxSpreadVK` becomes `max_spread_v_k`. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function flatValue(value: unknown): SettingValue {
  if (value === undefined || typeof value === 'string' || typeof value === 'number') return value;
  const text = JSON.stringify(value);
  return text === '{}' ? undefined : text;
}

/** Every setting under one name, with the model's preset spelled out. */
export function flatSettings(settings: RunSettings): Record<string, SettingValue> {
  const { reference, via, target, method, model, screens, ...rest } = settings;
  const { gases, sea, scatteredSky, atmosphere, exact } = resolveModel({ ...model, tuning: undefined });
  const physics = {
    preset: model.preset ?? 'current',
    gases,
    sea,
    scatteredSky,
    atmosphere,
    exact,
    tuning: model.tuning,
  };
  const all = { reference, via, target, method, ...physics, ...rest, ...screens };
  return Object.fromEntries(Object.entries(all).map(([name, value]) => [snakeCase(name), flatValue(value)]));
}
