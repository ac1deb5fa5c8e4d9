/** How a channel's correction varies with Tb: over the ocean, and beyond it as far as land vouches for it. */

import { STANDS_OUT, type BoxFit } from './box-fit';
import type { LandPoint } from './evidence';
import { tableAt, type CorrectionTable } from './tables';

/** Beyond the measured range, the correction returns to the mean over this many kelvin, so that it has no jump. */
export const RETURN_K = 5;
/** Land must differ from the ocean by this much before it alone shows a gain. */
const LEAST_LAND_STEP_K = 0.6;

export interface OceanScale {
  rangeK: [number, number];
  meanTbK: number;
  meanDeltaK: number;
  /** Of that mean, against land. */
  errorK: number;
  slope: BoxFit['slope'];
}

export interface Scale {
  table: CorrectionTable;
  rangeK: [number, number];
  /** Of ΔTb against the observed Tb, over the ocean. 0 unless it stands out. */
  slope: number;
  slopeError: number;
  /** `straight`: land lies on the slope. `curved`: it lies off the line. `agrees`: with a level line. */
  land?: 'straight' | 'curved' | 'agrees';
  /** Those beyond the ocean's range, and how far the farthest lies off the ocean's line. */
  landPoints: LandPoint[];
  bend?: { sizeK: number; errorK: number };
}

/** A slope against the true Tb, as one against the observed. */
export const observedSlope = (slope: number): number => slope / (1 - slope);

export function fitScale(ocean: OceanScale, allLand: LandPoint[]): Scale {
  const {
    rangeK: [lowK, highK],
    meanTbK,
    meanDeltaK,
  } = ocean;
  const landPoints = allLand
    .filter(
      ({ sceneTbK, deltaK, uncertaintyK }) =>
        sceneTbK > highK + RETURN_K && Number.isFinite(deltaK + uncertaintyK),
    )
    .sort((a, b) => a.sceneTbK - b.sceneTbK)
    .filter((point, at, sorted) => at === 0 || point.sceneTbK - sorted[at - 1].sceneTbK > RETURN_K);
  const own = { value: observedSlope(ocean.slope.value), error: ocean.slope.error };
  const ofLand = landPoints.map(({ sceneTbK, deltaK, uncertaintyK }) => ({
    value: (deltaK - meanDeltaK) / (sceneTbK - meanTbK),
    error: Math.hypot(uncertaintyK, ocean.errorK) / (sceneTbK - meanTbK),
  }));
  const weight = [own, ...ofLand].reduce((sum, { error }) => sum + error ** -2, 0);
  const joint = {
    value: [own, ...ofLand].reduce((sum, { value, error }) => sum + value / error ** 2, 0) / weight,
    error: weight ** -0.5,
  };
  const sigmasOff = (a: typeof own, b: typeof own): number =>
    Math.abs(a.value - b.value) / Math.hypot(a.error, b.error);
  const level = { value: 0, error: 0 };
  const line = (slope: number, at: number[]): CorrectionTable => ({
    by: 'sceneTb',
    at,
    deltaK: at.map((tbK) => meanDeltaK + slope * (tbK - meanTbK)),
  });
  const kept = ocean.slope.isKept ? own : { value: 0, error: own.error };
  const warmest = landPoints.at(-1);
  const topK = Math.max(highK, warmest?.sceneTbK ?? 0, warmest?.rangeK?.[1] ?? 0);
  const measured = {
    rangeK: [lowK, topK] as [number, number],
    slope: kept.value,
    slopeError: kept.error,
    landPoints,
  };

  if (warmest) {
    const reachK = warmest.sceneTbK - meanTbK;
    const isStraight = ofLand.every((land) => sigmasOff(land, own) < STANDS_OUT);
    const isSloped =
      sigmasOff(joint, level) > STANDS_OUT + 0.5 && Math.abs(joint.value) * reachK > LEAST_LAND_STEP_K;
    // Land that is too vague to tell the slope from a level line supports neither.
    const favoursSlope = ofLand.some(
      ({ value, error }) => error < Math.abs(joint.value) && Math.abs(value - joint.value) < Math.abs(value),
    );
    if (isStraight && favoursSlope && (isSloped || ocean.slope.isKept))
      return {
        ...measured,
        slope: joint.value,
        slopeError: joint.error,
        land: 'straight',
        table: line(joint.value, [lowK, topK]),
      };
    if (!isStraight && ofLand.some((land) => sigmasOff(land, level) > STANDS_OUT)) {
      const overOcean = line(kept.value, [...new Set([lowK, highK])]);
      const land = ofLand[ofLand.length - 1];
      const table = {
        ...overOcean,
        at: [...overOcean.at, ...landPoints.map(({ sceneTbK }) => sceneTbK)],
        deltaK: [...overOcean.deltaK, ...landPoints.map(({ deltaK }) => deltaK)],
      };
      const bend = {
        sizeK: Math.abs(land.value - kept.value) * reachK,
        errorK: Math.hypot(land.error, own.error) * reachK,
      };
      return { ...measured, land: 'curved', table, bend };
    }
  }
  if (!ocean.slope.isKept) return { ...measured, land: warmest && 'agrees', table: line(0, [meanTbK]) };
  const sloped = line(own.value, [lowK, highK]);
  const at = [lowK - RETURN_K, lowK, highK, highK + RETURN_K];
  const deltaK = at.map((tbK) => (tbK < lowK || tbK > highK ? meanDeltaK : tableAt(sloped, tbK)));
  return { ...measured, rangeK: [lowK, highK], table: { by: 'sceneTb', at, deltaK } };
}
