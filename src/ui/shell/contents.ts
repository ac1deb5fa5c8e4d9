import type { Run, SourceFile } from '../../science/calibration/run';
import type { Tuning } from '../../science/physics/tuning/tuning';
import { onChange } from '../../workbench/changes';
import { tiepoint } from '../../workbench/tiepoint';
import { errorMessage } from '../kit';
import { forgetTuning } from './forget-tuning';
import { Observable } from './observable';

export type Sensor = Awaited<ReturnType<typeof tiepoint.sensors>>[number];

interface Contents {
  /** In the ranking that gives the default reference. */
  sensors: Sensor[];
  /** The most recently used first. */
  runs: Run[];
  sources: SourceFile[];
  tunings: Tuning[];
  loaded: boolean;
  /** Why the store cannot be read, as when IndexedDB is blocked. */
  fault?: string;
}

/** What the workspace holds, kept current whether a button, a script or another tab changes it. */
export const contents = new Observable<Contents>({
  sensors: [],
  runs: [],
  sources: [],
  tunings: [],
  loaded: false,
});

export function tuningNames(): Record<string, string> {
  return Object.fromEntries(contents.value.tunings.map(({ id, name }) => [id, name]));
}

let latest = Promise.resolve();
let queued = false;
/** A new run leaves the sensors as they were, and listing them reads every file's record. */
let filesChanged = true;

async function read(): Promise<void> {
  const before = contents.value;
  const listing =
    filesChanged || before.fault
      ? Promise.all([tiepoint.sensors(), tiepoint.sourceFiles()])
      : ([before.sensors, before.sources] as const);
  queued = filesChanged = false;
  try {
    const [[sensors, sources], runs, tunings] = await Promise.all([
      listing,
      tiepoint.runs(),
      tiepoint.tunings(),
    ]);
    // A run that has not changed keeps its identity, so that its charts are not drawn again.
    const keyOf = ({ id, created, name }: Run): string => [id, created, name].join();
    const known = new Map(before.runs.map((run) => [keyOf(run), run]));
    const stable = runs.map((run) => known.get(keyOf(run)) ?? run);
    before.tunings.filter(({ id }) => !tunings.some((kept) => kept.id === id)).forEach(forgetTuning);
    contents.update({ sensors, sources, runs: stable, tunings, loaded: true, fault: undefined });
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
onChange('tunings', refreshRuns);
void refreshContents();
