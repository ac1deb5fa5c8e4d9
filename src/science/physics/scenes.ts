import { takeRows, type Column } from '../numerics/columns';
import type { Passband, Polarisation } from '../sensors/channel';
import type { Adjustment } from './atmosphere/adjustments';

export interface Channel extends Passband {
  pol: Polarisation;
  eiaDeg: number | Column;
  /** Of a cross-track scanner, off nadir. `pol` is then the polarisation at nadir. */
  scanDeg?: number | Column;
  noiseK?: number;
  /** Relative to this channel's own look, in place of the scenes' column. */
  windDirectionDeg?: Column;
}

/** Levels from the surface up. */
export interface Profile {
  zKm: Column;
  pHpa: Column;
  tK: Column;
  rhoGm3: Column;
  lwcGm3?: Column;
}

/** The ocean and the air above it, one row per scene. In an optional column, NaN means "use the default". */
export interface Scenes extends Partial<Record<Adjustment, Column>> {
  sstC: Column;
  windMs: Column;
  /** Required without profiles; with them, it rescales the humidity. */
  vapourMm?: Column;
  /** Likewise for the cloud. */
  cloudMm?: Column;
  salinity?: Column;
  /** Scales the sea water's permittivity, on top of the model's own `permittivityScale`. */
  permittivityFactor?: Column;
  /** Scales the absorption of oxygen and nitrogen in the layered atmosphere. */
  dryAirFactor?: Column;
  /** Likewise for the vapour's continuum. */
  continuumFactor?: Column;
  latDeg?: Column;
  month?: Column;
  /** Relative to the look, 0 looking upwind. Absent means no direction term. */
  windDirectionDeg?: Column;
  /** The length of the wind's mean direction vector: 1 (the default) if the direction is sure, 0 if it is anyone's guess. */
  windSteadiness?: Column;
  airTempK?: Column;
  pressureHpa?: Column;
  lapseRateKPerKm?: Column;
  vapourScaleHeightKm?: Column;
  /** Sets the scale height, by eq 4.9, where that is not given. */
  surfaceHumidityGm3?: Column;
  /** Of vapour in the stratosphere, kg/kg. */
  mixingRatio?: Column;
  cloudBaseKm?: Column;
  cloudTopKm?: Column;
  tropopauseK?: Column;
  /** Rain is not modelled: a rainy scene only draws a warning. */
  rainMmh?: Column;
  /** A scene without a profile gets the atmosphere built from its state. */
  profiles?: (Profile | undefined)[];
}

export type SceneColumn = Exclude<keyof Scenes, 'profiles'>;

/** Every column of `scenes`, at the given rows. */
export function takeScenes(scenes: Scenes, rows: Column): Scenes {
  const taken: Record<string, unknown> = {};
  for (const [name, column] of Object.entries(scenes)) {
    if (column === undefined) continue;
    taken[name] = name === 'profiles' ? Array.from(rows, (row) => column[row]) : takeRows(column, rows);
  }
  return taken as unknown as Scenes;
}

/** Every column of `channel`, at the given rows. */
export function takeChannel<T extends Channel>(channel: T, rows: Column): T {
  const entries = Object.entries(channel).map(([name, value]) => [
    name,
    typeof value === 'object' ? takeRows(value, rows) : value,
  ]);
  return Object.fromEntries(entries);
}
