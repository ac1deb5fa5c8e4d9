import type { LandOptions } from '../../science/analysis/scale-ends/land-options';
import type { Run } from '../../science/calibration/run';

/** Dropped on the page with the same inputs, it repeats the run. */
export function settingsFile(
  { settings, inputs, appVersion, algorithm }: Run,
  land: LandOptions[] = [],
): Blob {
  const content = {
    format: 'tiepoint-settings',
    version: 1,
    appVersion,
    algorithm,
    settings,
    inputs,
    ...(land.length > 0 && { land }),
  };
  return new Blob([`${JSON.stringify(content, undefined, 2)}\n`], { type: 'application/json' });
}
