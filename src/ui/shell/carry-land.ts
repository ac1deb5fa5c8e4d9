import type { LandOptions } from '../../science/analysis/scale-ends/land-options';
import { landRegionsOf } from '../../science/analysis/scale-ends/land-regions';
import type { Run } from '../../science/calibration/run';
import { tiepoint } from '../../workbench/tiepoint';
import { reportFault } from '../kit/attempt';
import type { ParamChanges } from '../kit/route';
import { paramChanges, readParams } from '../kit/url-state';

const WANTED = { wanted: [] as LandOptions[] };

/** The change to the address that asks the next run for these land points, as a settings file does. */
export const wantLand = (wanted: LandOptions[] = []): ParamChanges =>
  paramChanges('land', WANTED, { wanted });

export const wantedLand = (): LandOptions[] => readParams('land', WANTED).wanted;

/** Measures again, with a new run's settings, the land points that are wanted or that the run before it had. */
export async function carryLand(before: Run | undefined, run: Run, signal: AbortSignal): Promise<void> {
  const regionsOf = async ({ id }: Run): Promise<LandOptions[]> =>
    landRegionsOf(await tiepoint.landPoints(id));
  const samePair =
    before?.settings.reference === run.settings.reference && before.settings.target === run.settings.target;
  const wanted = wantedLand().length === 0 && samePair ? await regionsOf(before) : wantedLand();
  const held = (await regionsOf(run)).map((options) => JSON.stringify(options));
  for (const options of wanted.filter((each) => !held.includes(JSON.stringify(each))))
    await tiepoint.addLandPoints(run.id, { ...options, signal }).catch(reportFault);
}
