import * as v from 'valibot';
import type { LandOptions } from '../../science/analysis/scale-ends/land-options';
import type { LandTarget } from '../../science/analysis/scale-ends/land-target';
import { LAND_OPTIONS, resolveLand } from '../../science/analysis/scale-ends/resolve-land';
import type { WarmPoint } from '../../science/analysis/tiepoints';
import { RUN_OPTIONS, type RunSettings } from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { warmPointsKey } from '../../store/keys';
import { getRunRecord, setPreference } from '../../store/records';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { landPointsOf } from '../results/land-points';
import { boxed } from '../runs/calibrate';
import { requireCurrent, RUN_ID } from '../runs/saved-runs';

async function overLand(settings: RunSettings, land: LandOptions, director: Director): Promise<LandTarget> {
  // The upper Tb bounds are the ocean's, and all land is above them.
  const plan = await boxed(
    { ...settings, screens: { ...settings.screens, useBounds: false } },
    director.part(0, 0.8),
  );
  return director.part(0.8, 1, 'Fitting the surface').run('fitLand', { plan, region: resolveLand(land) });
}

async function pointsOf(runId: string): Promise<WarmPoint[]> {
  await getRunRecord(runId);
  return landPointsOf(runId);
}

async function replaceRegion(runId: string, name: string, points: WarmPoint[]): Promise<void> {
  const others = (await pointsOf(runId)).filter(({ region }) => region !== name);
  await setPreference(warmPointsKey(runId), [...others, ...points]);
}

/** The target's biases over a land region. */
export const landTarget = defineCall({
  options: { ...RUN_OPTIONS, ...LAND_OPTIONS },
  handle: (
    { region, maxSpreadK, maxScatteringK, maxPolarisationK, ...settings },
    director: Director,
  ): Promise<LandTarget> =>
    overLand(settings, { region, maxSpreadK, maxScatteringK, maxPolarisationK }, director),
});

/** The land points that a run's tie-point table draws on. */
export const landPoints = defineCall({
  takes: [RUN_ID],
  handle: ({ runId }): Promise<WarmPoint[]> => pointsOf(runId),
});

/** Finds a region's biases with a run's own settings, and adds them to its tie points. */
export const addLandPoints = defineCall({
  takes: [RUN_ID],
  options: LAND_OPTIONS,
  async handle({ runId, ...land }, director: Director): Promise<LandTarget> {
    const { run } = await getRunRecord(runId);
    requireCurrent(run, 'new land points');
    const found = await overLand(run.settings, land, director);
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
        options: land,
      }));
    if (points.length === 0)
      throw new TiepointError('unsuitable', found.channels[0]?.reason ?? found.warnings[0]);
    await replaceRegion(runId, region, points);
    return found;
  },
});

export const removeLandPoints = defineCall({
  takes: [RUN_ID, argument('region', v.string('the name of a region, as landPoints() gives it'))],
  async handle({ runId, region }): Promise<void> {
    const names = [...new Set((await pointsOf(runId)).map((point) => point.region))];
    if (!names.includes(region)) {
      throw new TiepointError(
        'not-found',
        `This run has no land points from "${region}". Its regions are: ${names.join('; ') || 'none'}.`,
      );
    }
    await replaceRegion(runId, region, []);
  },
});
