import type { Run } from '../../science/calibration/run';

/** Dropped on the page with the same inputs, it repeats the run. */
export function settingsFile({ settings, inputs, appVersion, algorithm }: Run): Blob {
  const content = { format: 'tiepoint-settings', version: 1, appVersion, algorithm, settings, inputs };
  return new Blob([`${JSON.stringify(content, undefined, 2)}\n`], { type: 'application/json' });
}
