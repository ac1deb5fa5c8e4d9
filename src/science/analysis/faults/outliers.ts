/** Regions or whole crossings that pull the plain mean away from the robust one. */

import type { Leg } from '../../calibration/leg';
import { mean, moments, quantile } from '../../numerics/moments';
import { groupRows } from '../resampling';
import type { BoxFit } from './box-fit';

/** Fewer boxes, or boxes that are less far off, are the weather's tail. */
const MIN_BOXES = 4;
const LEAST_SIZE = { kelvins: 0.7, scatters: 4 };
/** How far they must move the mean. Thin ice or a front can move it a little, but is never so far off as `FAR_OFF_K`. */
const LEAST_SHIFT_K = { usually: 0.08, ifFarOff: 0.02 };
const FAR_OFF_K = 4;
/** In one air mass the state can be this many times further off than in the mean, and move the mean by this share of its error. */
const MODEL_TAIL = { size: 10, shift: 0.3 };
const WHOLE_CROSSING_SHARE = 0.8;
const REGION_DEG = 15;

export interface OutlyingGroup {
  /** Among the fit's rows. */
  rows: number[];
  crossings: number;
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

/** Empty unless these outliers, all of one sign, stand out together. */
function groupOf({ boxes }: Leg, fit: BoxFit, members: number[], isWholeCrossing: boolean): OutlyingGroup[] {
  const { rows, crossings, residualsK, scatterK, sharedK, modelK } = fit;
  const offK = members.map((row) => residualsK[row]);
  const { n, mean: meanK, std } = moments(offK);
  // Boxes at the rim of a region lie only partly in it.
  const sizeK = isWholeCrossing ? Math.abs(meanK) : quantile(offK.map(Math.abs), 0.7);
  const shiftK = (meanK * n) / rows.length;
  const leastK = Math.max(LEAST_SIZE.kelvins, isWholeCrossing ? 0 : LEAST_SIZE.scatters * scatterK);
  const movesMean = Math.abs(shiftK) > LEAST_SHIFT_K[sizeK > FAR_OFF_K ? 'ifFarOff' : 'usually'];
  const isModels = sizeK < MODEL_TAIL.size * modelK && Math.abs(shiftK) < MODEL_TAIL.shift * modelK;
  if (n < MIN_BOXES || sizeK < leastK || !movesMean || isModels) return [];
  const middle = rows[members[n >> 1]];
  return [
    {
      ...{ rows: members, isWholeCrossing, shiftK },
      crossings: new Set(members.map((row) => crossings.of[row])).size,
      warmK: -Math.sign(meanK) * sizeK,
      errorK: Math.hypot(std / Math.sqrt(n), sharedK),
      latDeg: boxes.latDeg[middle],
      lonDeg: boxes.lonDeg[middle],
      timeMs: mean(members.map((row) => boxes.target.timeMs[rows[row]])),
    },
  ];
}

/** Those that move the mean most come first. */
export function outlyingGroups(leg: Leg, fit: BoxFit): OutlyingGroup[] {
  const { rows, crossings, residualsK, isOutlier } = fit;
  const all = [...rows.keys()];
  const outliers = all.filter((row) => isOutlier[row]);
  const grouped = (some: number[], keyOf: (row: number) => number): number[][] => [
    ...groupRows(some, (row) => 2 * keyOf(row) + Number(residualsK[row] > 0)).values(),
  ];
  const sizes = groupRows(all, (row) => crossings.of[row]);
  const isWhole = ([first, ...others]: number[]): boolean =>
    1 + others.length > WHOLE_CROSSING_SHARE * (sizes.get(crossings.of[first])?.length ?? 0);
  const ofCrossings = grouped(outliers, (row) => crossings.of[row]).flatMap((members) =>
    groupOf(leg, fit, members, isWhole(members)),
  );
  // In a long run no one crossing moves the mean, but a transmitter is there on every one.
  const named = new Set(ofCrossings.flatMap((group) => group.rows));
  const squareOf = (row: number): number =>
    100 * Math.floor(leg.boxes.latDeg[rows[row]] / REGION_DEG) +
    Math.floor(leg.boxes.lonDeg[rows[row]] / REGION_DEG);
  const ofRegions = grouped(
    outliers.filter((row) => !named.has(row)),
    squareOf,
  ).flatMap((members) => groupOf(leg, fit, members, false));
  return [...ofCrossings, ...ofRegions].sort((a, b) => Math.abs(b.shiftK) - Math.abs(a.shiftK));
}
