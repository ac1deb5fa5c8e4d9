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

/** A CSV keeps these in their places, so any other setting goes after them. */
const FIRST_SETTINGS = `reference via target method preset gases cloud sea permittivity atmosphere humidity
  scattered_sky cloud_fraction exact oxygen_scale vapour_line_scale vapour_width_scale vapour_continuum_scale
  cloud_scale wind_scale cloud_fraction_per_mm tuning max_minutes max_km method_options state wind_direction eia_deg
  reference_uncertainty_k eia_uncertainty_deg seed skip_unstored box_deg drop_sun_glint drop_interference
  drop_caution use_bounds reference_bounds_k target_bounds_k min_pixels max_spread_v_k max_spread_h_k
  min_polarisation_k max_rain_mmh coast_km max_land_fraction max_ice_fraction ice_latitude_deg max_tb_ice_fraction
  high_max_cloud_mm high_min_polarisation_k high_max_spread_k`.split(/\s+/);

/** Every setting under one name, with the model spelled out. */
export function flatSettings({
  run,
  model,
}: {
  run: Pick<Run, 'settings'>;
  model: ResolvedModel;
}): Record<string, SettingValue> {
  const { reference, via, target, method, model: chosen, screens, ...rest } = run.settings;
  const all = { reference, via, target, method, ...model, tuning: chosen.tuning, ...rest, ...screens };
  return Object.fromEntries([
    ...FIRST_SETTINGS.map((name) => [name, undefined]),
    ...Object.entries(all).map(([name, value]) => [snakeCase(name), flatValue(value)]),
  ]);
}
