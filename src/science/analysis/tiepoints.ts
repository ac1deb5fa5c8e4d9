import type { Leg } from '../calibration/leg';
import { takeRows } from '../numerics/columns';
import { mean, quantile } from '../numerics/moments';
import type { FittedLeg } from './faults/borne-out';
import { TAIL } from './faults/terms';
import { MIN_BOXES_FOR_SLOPE, plainGainLine } from './gain';
import { finiteRows } from './resampling';
import { inQuadrature } from './uncertainty/term';

/** The share of the boxes, nearest in Tb, against which the line is checked at a tie point. */
const NEIGHBOURHOOD = 0.15;
/** Points nearer than this would make the correction jump. */
const MIN_SEPARATION_K = 5;
/** With less range, or few boxes, the table holds the mean alone. */
const MIN_RANGE_K = 1;

/** A bias measured over a warm or icy land region. */
export interface WarmPoint {
  channel: string;
  region: string;
  sceneTbK: number;
  deltaK: number;
  uncertaintyK: number;
  n: number;
}

export interface TiePoint {
  /** As the target observes it, before correction. */
  sceneTbK: number;
  deltaK: number;
  uncertaintyK: number;
  n: number;
  /** `ocean`, or the land regions behind the point. */
  source: string;
}

export interface ChannelTiePoints {
  channel: string;
  /** By rising temperature. The first and last bound the valid range. */
  points: TiePoint[];
}

/** How far the boxes near a temperature lie off the line: a curved response must not pass for a straight one. */
function lackOfFitK(leg: Leg, channel: number, lineK: (tbK: number) => number, sceneTbK: number): number {
  const { observedK, deltaK } = leg.channels[channel];
  const rows = finiteRows(deltaK).sort(
    (a, b) => Math.abs(observedK[a] - sceneTbK) - Math.abs(observedK[b] - sceneTbK),
  );
  const nearest = rows.subarray(0, Math.ceil(rows.length * NEIGHBOURHOOD));
  return mean(Array.from(nearest, (row) => deltaK[row] - lineK(observedK[row])));
}

export interface OceanBias {
  /** The scenes that the match-ups cover; one value where they are too few to give a slope. */
  rangeK: [number, number];
  meanTbK: number;
  /** Held at its end value outside the range. */
  at(sceneTbK: number): TiePoint;
}

export function oceanBias({ leg, budget, borneOut }: FittedLeg, channel: number): OceanBias {
  const { observedK, deltaK } = leg.channels[channel];
  const scenesK = takeRows(observedK, finiteRows(deltaK));
  const [meanTbK, meanK] = [mean(scenesK), mean(deltaK)];
  const slope = leg.keepsEverySlope ? plainGainLine(leg, channel).slope || 0 : borneOut[channel].slope;
  const lineK = (tbK: number): number => meanK + slope * (tbK - meanTbK);
  const [lowK, highK] = [quantile(scenesK, TAIL), quantile(scenesK, 1 - TAIL)];
  const sloped = scenesK.length >= MIN_BOXES_FOR_SLOPE && highK - lowK >= MIN_RANGE_K;
  const rangeK: [number, number] = sloped ? [lowK, highK] : [meanTbK, meanTbK];
  const at = (sceneTbK: number): TiePoint => {
    const heldK = Math.min(rangeK[1], Math.max(rangeK[0], sceneTbK));
    const sigmasK = budget.map((term) => term.sigmaK(channel, sloped ? heldK : undefined));
    return {
      sceneTbK,
      deltaK: lineK(heldK),
      uncertaintyK: inQuadrature([...sigmasK, sloped ? lackOfFitK(leg, channel, lineK, heldK) : 0]),
      n: scenesK.length,
      source: 'ocean',
    };
  };
  return { rangeK, meanTbK, at };
}

/** Regions share the method's errors, so their mean is no surer than they are, nor than they agree. */
function merged(points: WarmPoint[]): TiePoint {
  const n = points.reduce((sum, point) => sum + point.n, 0);
  const average = (value: (point: WarmPoint) => number): number =>
    points.reduce((sum, point) => sum + value(point) * point.n, 0) / n;
  const deltaK = average((point) => point.deltaK);
  return {
    sceneTbK: average((point) => point.sceneTbK),
    deltaK,
    uncertaintyK: Math.sqrt(average((point) => point.uncertaintyK ** 2 + (point.deltaK - deltaK) ** 2)),
    n,
    source: points.map(({ region }) => region).join(' + '),
  };
}

/** Land points extend the ocean's range. Within it the ocean, which is better known, stands alone. */
export function withWarmPoints(ocean: TiePoint[], warmPoints: WarmPoint[]): TiePoint[] {
  const [lowK, highK] = [ocean[0].sceneTbK, ocean[ocean.length - 1].sceneTbK];
  const outside = warmPoints
    .filter(
      ({ sceneTbK, deltaK, uncertaintyK, n }) => n > 0 && Number.isFinite(sceneTbK + deltaK + uncertaintyK),
    )
    .filter(({ sceneTbK }) => sceneTbK < lowK - MIN_SEPARATION_K || sceneTbK > highK + MIN_SEPARATION_K)
    .sort((a, b) => a.sceneTbK - b.sceneTbK);
  const clusters: WarmPoint[][] = [];
  outside.forEach((point, index) => {
    if (index === 0 || point.sceneTbK - outside[index - 1].sceneTbK >= MIN_SEPARATION_K) clusters.push([]);
    clusters[clusters.length - 1].push(point);
  });
  return [...ocean, ...clusters.map(merged)].sort((a, b) => a.sceneTbK - b.sceneTbK);
}

/** Linear between tie points, and held beyond them. Their errors are taken as shared, so those are interpolated too. */
export function betweenPoints(points: TiePoint[], sceneTbK: number): TiePoint {
  const below = points.findLast((point) => point.sceneTbK <= sceneTbK) ?? points[0];
  const above = points.find((point) => point.sceneTbK > sceneTbK) ?? below;
  const share = above === below ? 0 : (sceneTbK - below.sceneTbK) / (above.sceneTbK - below.sceneTbK);
  const mix = (key: 'deltaK' | 'uncertaintyK'): number => below[key] + share * (above[key] - below[key]);
  return {
    sceneTbK,
    deltaK: mix('deltaK'),
    uncertaintyK: mix('uncertaintyK'),
    n: Math.min(below.n, above.n),
    source: [...new Set([below.source, above.source])].join(' and '),
  };
}

/** For every channel that has a bias: the coldest, mean and warmest ocean scene, and any land points. */
export function tiePointTable(fitted: FittedLeg, warmPoints: WarmPoint[] = []): ChannelTiePoints[] {
  return fitted.leg.channels.flatMap(({ name, deltaK }, channel) => {
    if (!deltaK.some(Number.isFinite)) return [];
    const { rangeK, meanTbK, at } = oceanBias(fitted, channel);
    const ocean = [...new Set([rangeK[0], meanTbK, rangeK[1]])].sort((a, b) => a - b).map(at);
    const land = warmPoints.filter((point) => point.channel === name);
    return [{ channel: name, points: withWarmPoints(ocean, land) }];
  });
}
