import type { Run } from '../calibration/run';
import type { ResolvedModel } from '../physics/model';

export type SettingValue = string | number | undefined;

/** A run, and the model that its preset and tuning came to. */
export interface RunWithModel {
  run: Run;
  model: ResolvedModel;
}

/** `maxSpreadVK` becomes `max_spread_v_k`. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function flatValue(value: unknown): SettingValue {
  if (value === undefined || typeof value === 'string' || typeof value === 'number') return value;
  const text = JSON.stringify(value);
  return text === '{}' ? undefined : text;
}

/** Every setting under one name, with the model spelled out. */
export function flatSettings({ run, model }: RunWithModel): Record<string, SettingValue> {
  const { reference, via, target, method, model: chosen, screens, ...rest } = run.settings;
  const all = { reference, via, target, method, ...model, tuning: chosen.tuning, ...rest, ...screens };
  return Object.fromEntries(Object.entries(all).map(([name, value]) => [snakeCase(name), flatValue(value)]));
}
