import type { RunSettings } from '../../science/calibration/settings';
import type { Boxing } from '../../science/collocation/sum-pairs';
import { TiepointError } from '../../science/errors';
import type { Granule } from '../../store/database';
import type { FileRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { filesOfSensor } from '../../store/sensor-list';
import { planBoxes, unsummedGranules, type BoxPlan } from './leg-boxes';
import { planPairs, type PairJob } from './pair-plan';
import { filesInWindow, requireObserving } from './window-files';

export interface RunPlan {
  /** With each sensor's full label. */
  settings: RunSettings;
  legs: BoxPlan[];
  /** What the store still lacks. Whatever an earlier or interrupted run finished is not listed. */
  pairJobs: PairJob[];
  sumJobs: { granule: Granule; boxing: Boxing }[];
  warnings: string[];
}

function scansToRead({ partners }: PairJob): number {
  const ranges = partners.flatMap(({ meetings }) =>
    meetings.flatMap(({ reference, target }) => [reference, target]),
  );
  return ranges.reduce((sum, { start, end }) => sum + end - start, 0);
}

const labelsOf = ({ reference, via, target }: RunSettings): string[] => [
  reference,
  ...(via ? [via] : []),
  target,
];

export function withFullLabels({ via, ...given }: RunSettings, records: FileRecord[]): RunSettings {
  const labels = labelsOf({ via, ...given }).map(
    (label) => filesOfSensor(records, label)[0].swath.sensor.label,
  );
  const twice = labels.find((label, index) => labels.indexOf(label) < index);
  if (twice)
    throw new TiepointError(
      'bad-option',
      `${twice} is named twice. The reference, the target and any transfer standard must be different sensors.`,
    );
  return {
    ...given,
    reference: labels[0],
    target: labels[labels.length - 1],
    ...(via && { via: labels[1] }),
  };
}

export async function planRun(given: RunSettings): Promise<RunPlan> {
  const all = await listFiles();
  const settings = withFullLabels(given, all);
  const labels = labelsOf(settings);
  for (const label of labels) requireObserving(all, label, settings, 'no-match-ups');
  const records = filesInWindow(all, settings);
  const plan: RunPlan = { settings, legs: [], pairJobs: [], sumJobs: [], warnings: [] };
  for (const [index, target] of labels.slice(1).entries()) {
    const pairs = await planPairs(records, { ...settings, reference: labels[index], target });
    const leg = planBoxes(pairs, settings);
    plan.legs.push(leg);
    plan.pairJobs.push(...pairs.jobs);
    plan.sumJobs.push(...(await unsummedGranules(leg)).map((granule) => ({ granule, boxing: leg.boxing })));
    plan.warnings.push(...pairs.warnings);
  }
  // Longest first, so that the workers finish together.
  plan.pairJobs.sort((a, b) => scansToRead(b) - scansToRead(a));
  return plan;
}
