/** The bias over whatever uniform land a run's two sensors met on. It decides whether a slope holds beyond the ocean. */

import type { RunSettings } from '../../calibration/settings';
import { takeBoxes, type BoxChannel, type Boxes } from '../../collocation/boxes';
import { rowsWhere, spreadRows, takeRows } from '../../numerics/columns';
import { mean, moments, quantile } from '../../numerics/moments';
import type { ResolvedModel } from '../../physics/model';
import { seesSea } from '../../sensors/bands';
import { landBiases } from '../scale-ends/land-bias';
import { DEFAULT_LAND_SCREENS } from '../scale-ends/land-options';
import { polarisationK, screenLand } from '../scale-ends/land-screen';
import type { LandPoint } from './evidence';

const [MIN_BOXES, MAX_BOXES] = [5, 150];
/** Nearly unpolarised and thawed land hardly changes with angle or frequency. */
const SCREENS = { ...DEFAULT_LAND_SCREENS, maxSpreadK: 3, maxPolarisationK: 20 };
const THAWED_K = 255;
const SAME_BAND_SHARE = 0.05;
const PATH_ERROR_K = 0.5;

/** A polarisation that turns with the scan stays near the mean of V and H, which is also what the nadir shows. */
function acrossTrackBias(
  { reference }: Boxes,
  target: BoxChannel,
): { deltaK: number; uncertaintyK: number; n: number } | undefined {
  const [v, h] = ['V', 'H'].map((pol) =>
    reference.channels.find(
      (one) => one.pol === pol && !one.scanAltitudeKm && Math.abs(one.ghz / target.ghz - 1) < SAME_BAND_SHARE,
    ),
  );
  if (!v || !h || !target.scanAltitudeKm || !seesSea(target)) return undefined;
  const { n, mean: deltaK } = moments(target.tbK.map((tbK, box) => (v.tbK[box] + h.tbK[box]) / 2 - tbK));
  const gapK = mean(v.tbK.map((_, box) => polarisationK(reference, v.ghz, box)));
  return { deltaK, n, uncertaintyK: Math.hypot(gapK / 4, PATH_ERROR_K) };
}

/** `all` were averaged without the ocean's bounds on Tb. */
export function landPointsOf(all: Boxes, { screens }: RunSettings, model: ResolvedModel): LandPoint[] {
  // The reference alone judges evenness, so that a noisy target keeps its land.
  const verdicts = screenLand({ ...all, target: { ...all.target, channels: [] } }, SCREENS, screens);
  const isThawed = (box: number): boolean =>
    all.reference.channels.every((one) => one.pol !== 'V' || !seesSea(one) || !(one.tbK[box] < THAWED_K));
  const kept = rowsWhere(all.length, (box) => verdicts[box] === 'kept' && isThawed(box));
  if (kept.length < MIN_BOXES) return [];
  const boxes = takeBoxes(all, takeRows(kept, spreadRows(kept.length, MAX_BOXES)));
  const canFit = boxes.reference.channels.some((one) => seesSea(one) && !one.scanAltitudeKm);
  const fitted = canFit ? landBiases(boxes, model) : [];
  return boxes.target.channels.flatMap((channel, at): LandPoint[] => {
    const bias = fitted[at]?.n > 0 ? fitted[at] : acrossTrackBias(boxes, channel);
    if (!bias || bias.n < MIN_BOXES) return [];
    const { deltaK, uncertaintyK, n } = bias;
    const rangeK: [number, number] = [quantile(channel.tbK, 0), quantile(channel.tbK, 1)];
    return [
      { channel: channel.name, region: 'land', sceneTbK: mean(channel.tbK), deltaK, uncertaintyK, n, rangeK },
    ];
  });
}
