/** The one rule for results: each carries its settings and files, and is current only while they are the page's. */
import { settingChanges } from '../../science/analysis/setting-changes';
import type { Run } from '../../science/calibration/run';
import type { RunSettings } from '../../science/calibration/settings';
import { sourcesFor, sourcesMissingFrom } from '../../science/calibration/source-changes';
import { currentRoute } from '../kit/route';
import { contents, tuningNames } from './contents';
import { storedSettings } from './settings';

export function filesChangedSince({ settings, madeFrom, inputs }: Run): string[] {
  const loaded = sourcesFor(settings, contents.value.sources);
  // A run of an earlier version lists only the files that it used, so they are known by name alone.
  const byName = ({ name }: { name: string }): { name: string; dataKey: string } => ({ name, dataKey: name });
  const [then, now] = madeFrom ? [madeFrom, loaded] : [inputs.map(byName), loaded.map(byName)];
  return [
    ...sourcesMissingFrom(then, now).map((name) => `Added: ${name}`),
    ...sourcesMissingFrom(now, then).map((name) => `Removed: ${name}`),
  ];
}

export function settingsChangedSince(run: Run, now = storedSettings()): string[] {
  return settingChanges(run.settings, now, tuningNames()).map(
    ({ label, from, to }) => `${label}: was ${from}, is now ${to}`,
  );
}

export function isCurrent(run: Run, now?: RunSettings): boolean {
  return settingsChangedSince(run, now).length === 0 && filesChangedSince(run).length === 0;
}

/** The run named in the address; else one that is current; else the latest. A link to a run that is not here shows none. */
export function shownRun(): Run | undefined {
  const id = currentRoute().params.get('run');
  const [{ runs }, now] = [contents.value, storedSettings()];
  return id ? runs.find((run) => run.id === id) : (runs.find((run) => isCurrent(run, now)) ?? runs[0]);
}

/** The shown run, if it belongs to the controls. */
export function currentRun(): Run | undefined {
  const run = shownRun();
  return run && isCurrent(run) ? run : undefined;
}

/** All that a calibration would now be made from, as text. An outcome with no run is tied to its request by this. */
export function requestKey(): string {
  const [settings, { sources, tunings }] = [storedSettings(), contents.value];
  const hasTuning = tunings.some(({ id }) => id === settings.model.tuning);
  return JSON.stringify([settings, sourcesFor(settings, sources), hasTuning]);
}
