/** Regions or whole crossings that pull the plain mean away from the robust one. */

import type { Leg } from '../../calibration/leg';
import { mean, moments, quantile } from '../../numerics/moments';
import { groupRows } from '../resampling';
import type { BoxFit } from './box-fit';

/** Fewer boxes, or boxes that are less far off, are the weather's tail. */
const MIN_BOXES = 4;
const LEAST_SIZE = { kelvins: 0.7, scatters: 4 };
const LEAST_SHIFT_K = 0.02;
/** In one air mass the state can be this many times further off than in the mean, and move the mean by this share of its error. */
const MODEL_TAIL = { size: 10, shift: 0.3 };
const WHOLE_CROSSING_SHARE = 0.8;

export interface OutlyingGroup {
  /** Among the fit's rows. */
  rows: number[];
  isWholeCrossing: boolean;
  /** By how much the target reads too warm there. */
  warmK: number;
  errorK: number;
  /** What these boxes add to the plain mean of ΔTb. */
  shiftK: number;
  latDeg: number;
  lonDeg: number;
  timeMs: number;
}

/** Those that move the mean most come first. */
export function outlyingGroups(
  { boxes }: Leg,
  { rows, crossings, residualsK, isOutlier, scatterK, sharedK, modelK }: BoxFit,
): OutlyingGroup[] {
  const all = [...rows.keys()];
  const sizes = groupRows(all, (row) => crossings.of[row]);
  const groups = groupRows(
    all.filter((row) => isOutlier[row]),
    (row) => 2 * crossings.of[row] + Number(residualsK[row] > 0),
  );
  return [...groups.values()]
    .flatMap((members) => {
      const offK = members.map((row) => residualsK[row]);
      const { n, mean: meanK, std } = moments(offK);
      const isWholeCrossing = n > WHOLE_CROSSING_SHARE * (sizes.get(crossings.of[members[0]])?.length ?? 0);
      // Boxes at the rim of a region lie only partly in it.
      const sizeK = isWholeCrossing ? Math.abs(meanK) : quantile(offK.map(Math.abs), 0.7);
      const shiftK = (meanK * n) / rows.length;
      const leastK = Math.max(LEAST_SIZE.kelvins, isWholeCrossing ? 0 : LEAST_SIZE.scatters * scatterK);
      const isModels = sizeK < MODEL_TAIL.size * modelK && Math.abs(shiftK) < MODEL_TAIL.shift * modelK;
      if (isModels || n < MIN_BOXES || sizeK < leastK || Math.abs(shiftK) < LEAST_SHIFT_K) return [];
      const middle = rows[members[n >> 1]];
      const place = {
        latDeg: boxes.latDeg[middle],
        lonDeg: boxes.lonDeg[middle],
        timeMs: mean(members.map((row) => boxes.target.timeMs[rows[row]])),
      };
      return [
        {
          rows: members,
          isWholeCrossing,
          warmK: -Math.sign(meanK) * sizeK,
          errorK: Math.hypot(std / Math.sqrt(n), sharedK),
          shiftK,
          ...place,
        },
      ];
    })
    .sort((a, b) => Math.abs(b.shiftK) - Math.abs(a.shiftK));
}
