import type { ColdDifference } from '../../science/analysis/scale-ends/cold-difference';
import type { ColdReference } from '../../science/analysis/scale-ends/cold-reference';
import type { LandOptions } from '../../science/analysis/scale-ends/land-options';
import type { LandTarget } from '../../science/analysis/scale-ends/land-target';
import type { WarmPoint } from '../../science/analysis/tiepoints';
import type { CalibrateOptions } from '../../science/calibration/settings';
import { warmPointsKey } from '../../store/keys';
import { getPreference, getRunRecord, setPreference } from '../../store/records';
import type * as Tasks from '../../tasks/scale-ends';
import { partOf } from '../activity';
import { announce } from '../changes';
import { intakeFinished } from '../intake';
import { ensureBoxes } from '../pairing';
import { taskGroup, type CallOptions } from '../pool';
import { tracked } from '../tracked';

const tasks = taskGroup<typeof Tasks>('scale-ends');

/** The lower bound of one sensor's ocean Tb, for each channel and period, and its drift. */
export function coldReference(given: Tasks.ColdOptions & CallOptions): Promise<ColdReference> {
  return tracked('Finding the cold reference', given, async (options, call) => {
    await intakeFinished();
    return tasks.cold(options, call);
  });
}

/** The target's biases at the cold end, from each sensor's cold reference less its simulated one. */
export function coldDifference(
  given: { reference: string; target: string } & Omit<Tasks.ColdOptions, 'sensor'> & CallOptions,
): Promise<ColdDifference> {
  return tracked('Differencing cold references', given, async ({ reference, target, ...options }, call) => {
    if (!reference || !target)
      throw new Error('Set reference and target to the labels of two loaded sensors.');
    await intakeFinished();
    const both = [
      tasks.cold({ ...options, sensor: reference }, call),
      tasks.cold({ ...options, sensor: target }, { signal: call.signal }),
    ];
    return tasks.difference(await Promise.all(both));
  });
}

/** The target's biases over a land region. It takes the options of `calibrate` too. */
export function landTarget(given: CalibrateOptions & LandOptions & CallOptions): Promise<LandTarget> {
  return tracked('Calibrating over land', given, async (options, call) => {
    const { region: where, maxSpreadK, maxScatteringK, maxPolarisationK, ...settings } = options;
    const region = await tasks.region({ region: where, maxSpreadK, maxScatteringK, maxPolarisationK });
    // The upper Tb bounds are the ocean's, and all land is above them.
    const plan = await ensureBoxes(
      { ...settings, screens: { ...settings.screens, useBounds: false } },
      call,
      0.8,
    );
    return tasks.land({ plan, region }, partOf(call, 0.8, 1, 'Fitting the surface'));
  });
}

/** The land points that a run's tie-point table draws on. */
export async function landPoints(runId: string): Promise<WarmPoint[]> {
  await getRunRecord(runId);
  return (await getPreference<WarmPoint[]>(warmPointsKey(runId))) ?? [];
}

async function replaceRegion(runId: string, name: string, points: WarmPoint[]): Promise<void> {
  const others = (await landPoints(runId)).filter(({ region }) => region !== name);
  await setPreference(warmPointsKey(runId), [...others, ...points]);
  announce('runs');
}

/** Finds a region's biases with a run's own settings, and adds them to its tie points. */
export async function addLandPoints(runId: string, options: LandOptions & CallOptions): Promise<LandTarget> {
  const { run } = await getRunRecord(runId);
  const found = await landTarget({ ...options, ...run.settings });
  const region = found.region.name;
  const points = found.channels
    .filter(({ n }) => n > 0)
    .map(({ name: channel, sceneTbK, deltaK, uncertaintyK, n }) => ({
      channel,
      region,
      sceneTbK,
      deltaK,
      uncertaintyK,
      n,
    }));
  if (points.length === 0) throw new Error(found.channels[0]?.reason ?? found.warnings[0]);
  await replaceRegion(runId, region, points);
  return found;
}

/** `region` is a name from `landPoints`. */
export async function removeLandPoints(runId: string, region: string): Promise<void> {
  const names = [...new Set((await landPoints(runId)).map((point) => point.region))];
  if (!names.includes(region)) {
    throw new Error(
      `This run has no land points from "${region}". Its regions are: ${names.join('; ') || 'none'}.`,
    );
  }
  await replaceRegion(runId, region, []);
}
