import type { Run } from '../../science/calibration/run';
import { onChange } from '../../workbench/changes';
import { tiepoint } from '../../workbench/tiepoint';
import { errorMessage } from '../kit';
import { Observable } from './observable';

export type Sensor = Awaited<ReturnType<typeof tiepoint.sensors>>[number];

interface Contents {
  /** In the ranking that gives the default reference. */
  sensors: Sensor[];
  /** The most recently used first. */
  runs: Run[];
  loaded: boolean;
  /** Why the store cannot be read, as when IndexedDB is blocked. */
  fault?: string;
}

/** What the workspace holds, kept current whether a button, a script or another tab changes it. */
export const contents = new Observable<Contents>({ sensors: [], runs: [], loaded: false });

let latest = Promise.resolve();
let queued = false;
/** A new run leaves the sensors as they were, and listing them reads every file's record. */
let filesChanged = true;

async function read(): Promise<void> {
  const listing = filesChanged || contents.value.fault ? tiepoint.sensors() : contents.value.sensors;
  queued = filesChanged = false;
  try {
    const [sensors, runs] = await Promise.all([listing, tiepoint.runs()]);
    // A run that has not changed keeps its identity, so that its charts are not drawn again.
    const known = new Map(contents.value.runs.map((run) => [run.id + run.created, run]));
    const stable = runs.map((run) => known.get(run.id + run.created) ?? run);
    contents.update({ sensors, runs: stable, loaded: true, fault: undefined });
  } catch (error) {
    contents.update({ loaded: true, fault: errorMessage(error) });
  }
}

/** A burst of changes is read once more, not once each. */
export function refreshRuns(): Promise<void> {
  if (!queued) latest = latest.then(read);
  queued = true;
  return latest;
}

export function refreshContents(): Promise<void> {
  filesChanged = true;
  return refreshRuns();
}

onChange('files', refreshContents);
onChange('runs', refreshRuns);
void refreshContents();
