import type { Run } from '../../calibration/run';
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

async function read(): Promise<void> {
  queued = false;
  try {
    const [sensors, runs] = await Promise.all([tiepoint.sensors(), tiepoint.runs()]);
    // A run that has not changed keeps its identity, so that its charts are not drawn again.
    const known = new Map(contents.value.runs.map((run) => [run.id + run.created, run]));
    const stable = runs.map((run) => known.get(run.id + run.created) ?? run);
    contents.update({ sensors, runs: stable, loaded: true, fault: undefined });
  } catch (error) {
    contents.update({ loaded: true, fault: errorMessage(error) });
  }
}

/** A burst of changes is read once more, not once each. */
export function refreshContents(): Promise<void> {
  if (!queued) latest = latest.then(read);
  queued = true;
  return latest;
}

onChange('files', refreshContents);
onChange('runs', refreshContents);
void refreshContents();
