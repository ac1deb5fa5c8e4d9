/** One straight line through the ocean and the land: the gain and offset of a linear receiver. */
import type { FittedLeg } from '../faults/borne-out';
import { lineAt, type Line } from '../line-fit';
import { oceanBias, tiePointTable, type TiePoint, type WarmPoint } from '../tiepoints';
import { trends, type Trend } from '../trends';

/** The scene temperatures at which calibration teams usually quote a bias. */
export const USUAL_SCENES_K = [150, 280];
/** In σ. Beyond it, the response is not straight. */
const MAX_MISFIT = 3;

export interface GainLine {
  channel: string;
  /** ΔTb = offsetK + slope × the target's Tb. */
  offsetK: number;
  slope: number;
  slopeUncertainty: number;
  /** How far the measurements lie off the line, in their own σ. Above 1 it widens the uncertainties. NaN with nothing to check. */
  misfit: number;
  straight: boolean;
  at: { sceneTbK: number; deltaK: number; uncertaintyK: number; extrapolated: boolean }[];
}

type Point = Pick<TiePoint, 'sceneTbK' | 'deltaK' | 'uncertaintyK'>;

/** Weighted least squares through independent points. `checkSlope` only judges the line, and does not move it. */
export function weightedLine(
  points: Point[],
  checkSlope?: Pick<Trend, 'value' | 'uncertainty'>,
): Line & { misfit: number } {
  const weighted = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point) / point.uncertaintyK ** 2, 0);
  const weight = weighted(() => 1);
  const pivot = weighted(({ sceneTbK }) => sceneTbK) / weight;
  const offset = weighted(({ deltaK }) => deltaK) / weight;
  const slopeWeight = weighted(({ sceneTbK }) => (sceneTbK - pivot) ** 2);
  const slope = weighted(({ sceneTbK, deltaK }) => (sceneTbK - pivot) * deltaK) / slopeWeight;
  const chiSquared =
    weighted(({ sceneTbK, deltaK }) => (deltaK - offset - slope * (sceneTbK - pivot)) ** 2) +
    (checkSlope ? (checkSlope.value - slope) ** 2 / (checkSlope.uncertainty ** 2 + 1 / slopeWeight) : 0);
  const freedom = points.length - 2 + (checkSlope ? 1 : 0);
  const misfit = freedom > 0 ? Math.sqrt(chiSquared / freedom) : NaN;
  const widening = misfit > 1 ? misfit ** 2 : 1;
  return {
    pivot,
    offset,
    slope,
    offsetVariance: widening / weight,
    slopeVariance: widening / slopeWeight,
    covariance: 0,
    misfit,
  };
}

/**
 * For each channel with a land point. The ocean counts as one point, its mean: its range of Tb is short, and within
 * it an error of the model looks like one of gain. Its own slope serves to check that the response is straight.
 */
export function gainLines(
  fitted: FittedLeg,
  seed: number,
  warmPoints: WarmPoint[],
  scenesK: number[],
): GainLine[] {
  return tiePointTable(fitted, warmPoints).flatMap(({ channel, points }) => {
    const land = points.filter(({ source }) => source !== 'ocean');
    if (land.length === 0) return [];
    const index = fitted.leg.channels.findIndex(({ name }) => name === channel);
    const ocean = oceanBias(fitted, index);
    const line = weightedLine([ocean.at(ocean.meanTbK), ...land], trends(fitted, index, seed).gainSlope);
    const at = scenesK.map((sceneTbK) => {
      const { value: deltaK, error: uncertaintyK } = lineAt(line, sceneTbK);
      const extrapolated = sceneTbK < points[0].sceneTbK || sceneTbK > points[points.length - 1].sceneTbK;
      return { sceneTbK, deltaK, uncertaintyK, extrapolated };
    });
    const { slope, slopeVariance, misfit } = line;
    return {
      channel,
      offsetK: lineAt(line, 0).value,
      slope,
      slopeUncertainty: Math.sqrt(slopeVariance),
      misfit,
      straight: !(misfit > MAX_MISFIT),
      at,
    };
  });
}
