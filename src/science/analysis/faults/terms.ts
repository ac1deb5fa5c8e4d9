/** The terms that a channel's fit may choose from. */

import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { mean, quantile } from '../../numerics/moments';
import type { Axis } from '../axes';
import { groupRows } from '../resampling';
import type { Crossings } from './crossing-model';
import type { TableAxis } from './tables';

export type TermId =
  'gain' | 'pass' | 'phase' | 'latitude' | 'shadow' | 'beta' | 'drift' | 'step' | 'crossing';

export interface Candidate {
  id: TermId;
  /** A lone crossing is left out rather than corrected, so it has no table. */
  by: TableAxis | 'crossing';
  shapes: ((x: number) => number)[];
  /** The points of its table. They span only what was measured. */
  at: number[];
  /** What it must gain in −2 log likelihood. Where two terms fit alike, the plainer one wins by this. */
  cost: number;
  /** The axis along which the budget says what slope the model's own errors draw. */
  mimickedAlong?: Axis;
}

export type Places = Record<TableAxis | 'crossing', Float64Array>;

/** A little over 3σ. */
const COST = 10;
/** The measured range of Tb leaves out this share of the boxes. */
export const TAIL = 0.01;
/** Up to so many crossings, every one is tried as an outlier, and every gap as a step. */
const FEW_CROSSINGS = 8;
const SUSPECTS = 4;
const PHASE_STEP_DEG = 5;
const LEAST_SPAN_DEG = 10;
/** A spacecraft at 400 to 850 km enters the Earth's shadow between these elevations of the sun. */
const DUSK_DEG = [-30, -20];

const sine = (deg: number): number => Math.sin(deg * RADIANS_PER_DEGREE);
const cosine = (deg: number): number => Math.cos(deg * RADIANS_PER_DEGREE);
const spanOf = (values: Float64Array, tail = 0): number[] => [
  quantile(values, tail),
  quantile(values, 1 - tail),
];
const rising =
  ([from, to]: number[]) =>
  (x: number): number =>
    Math.max(0, Math.min(1, (x - from) / (to - from)));
/** In units of the span, so that every column is of the order of 1. */
const sloping =
  ([from, to]: number[]) =>
  (x: number): number =>
    (x - from) / (to - from);

function coveredPoints(values: Float64Array, step: number): number[] {
  const points = new Set(values.filter(Number.isFinite).map((x) => step * Math.round(x / step)));
  return [...points].sort((a, b) => a - b);
}

function orbitTerms(places: Places): Candidate[] {
  const [passes, latitudes, betas, suns] = [
    places.pass,
    places.latitude,
    places.beta,
    places.sunElevation,
  ].map((values) => spanOf(values));
  const phases = coveredPoints(places.orbitPhase, PHASE_STEP_DEG);
  const offered: [isSeen: boolean, Candidate][] = [
    [
      passes[1] > passes[0],
      { id: 'pass', by: 'pass', shapes: [(x) => x], at: [0, 1], cost: COST - 1, mimickedAlong: 'pass' },
    ],
    [
      phases.length > 3,
      { id: 'phase', by: 'orbitPhase', shapes: [sine, cosine], at: phases, cost: COST + 4 },
    ],
    [
      latitudes[1] - latitudes[0] > LEAST_SPAN_DEG,
      {
        id: 'latitude',
        by: 'latitude',
        shapes: [sine],
        at: coveredPoints(places.latitude, PHASE_STEP_DEG),
        cost: COST + 3,
        mimickedAlong: 'latitude',
      },
    ],
    [
      suns[0] < DUSK_DEG[0] && suns[1] > DUSK_DEG[1],
      { id: 'shadow', by: 'sunElevation', shapes: [rising(DUSK_DEG)], at: DUSK_DEG, cost: COST + 4 },
    ],
    [
      betas[1] - betas[0] > LEAST_SPAN_DEG,
      { id: 'beta', by: 'beta', shapes: [sloping(betas)], at: betas, cost: COST + 3, mimickedAlong: 'beta' },
    ],
  ];
  return offered.filter(([isSeen]) => isSeen).map(([, term]) => term);
}

/** Binary segmentation: the gaps, each named by the crossing after it, at which the mean changes most. */
function likelySteps(levelsK: Float64Array): number[] {
  const cuts = [0, levelsK.length];
  for (let found = 0; found < SUSPECTS; found++) {
    let best = { gap: -1, gain: 0 };
    cuts.slice(1).forEach((end, part) => {
      const [start, meanK] = [cuts[part], mean(levelsK.subarray(cuts[part], end))];
      for (let gap = start + 1, sumK = 0; gap < end; gap++) {
        sumK += levelsK[gap - 1] - meanK;
        const gain = (sumK ** 2 * (end - start)) / ((gap - start) * (end - gap));
        if (gain > best.gain && gap > start + 1 && gap < end - 1) best = { gap, gain };
      }
    });
    if (best.gap < 0) break;
    cuts.push(best.gap);
    cuts.sort((a, b) => a - b);
  }
  return cuts.slice(1, -1);
}

/** `levelsK` holds each crossing's mean. A term that is picked from many pays for the choice. */
function crossingTerms({ time }: Places, crossings: Crossings, levelsK: Float64Array): Candidate[] {
  const { count } = crossings;
  const members = groupRows([...time.keys()], (box) => crossings.of[box]);
  const timesOf = (crossing: number): number[] =>
    spanOf(Float64Array.from(members.get(crossing) ?? [], (box) => time[box]));
  const [all, middleK, span] = [[...levelsK.keys()], quantile(levelsK, 0.5), spanOf(time)];
  const gaps = count <= FEW_CROSSINGS ? all.slice(2, -1) : likelySteps(levelsK);
  const farthest = all.toSorted((a, b) => Math.abs(levelsK[b] - middleK) - Math.abs(levelsK[a] - middleK));
  const cost = COST + 2 * Math.log(count);
  const steps = gaps.map((gap) => [timesOf(gap - 1)[1], timesOf(gap)[0]]).filter(([from, to]) => to > from);
  return [
    ...(span[1] > span[0]
      ? [
          {
            id: 'drift',
            by: 'time',
            shapes: [sloping(span)],
            at: span,
            cost: COST,
            mimickedAlong: 'time',
          } satisfies Candidate,
        ]
      : []),
    ...steps.map((at): Candidate => ({ id: 'step', by: 'time', shapes: [rising(at)], at, cost })),
    ...farthest.slice(0, count <= FEW_CROSSINGS ? count : SUSPECTS).map((lone): Candidate => ({
      id: 'crossing',
      by: 'crossing',
      shapes: [(x) => Number(x === lone)],
      at: [-1, lone],
      cost,
    })),
  ];
}

/** The gain comes first. Terms that differ mainly between crossings need three of them. */
export function candidateTerms(places: Places, crossings: Crossings, levelsK: Float64Array): Candidate[] {
  const [lowK, highK] = spanOf(places.sceneTb, TAIL);
  const at = [lowK, Math.max(highK, lowK + 0.01)];
  return [
    { id: 'gain', by: 'sceneTb', shapes: [sloping(at)], at, cost: COST, mimickedAlong: 'sceneTb' },
    ...(crossings.count < 3 ? [] : [...orbitTerms(places), ...crossingTerms(places, crossings, levelsK)]),
  ];
}

/** A box whose place is unknown takes the mean, which says nothing. */
export function columnsOf({ by, shapes }: Candidate, places: Places): Float64Array[] {
  return shapes.map((shape) => {
    const column = places[by].map((x) => (Number.isNaN(x) ? NaN : shape(x)));
    const middle = mean(column);
    return column.map((value) => value - middle || 0);
  });
}

const BOXES_PER_KNOT = 25;
/** Shares of the scan, closer together at its ends, where an intrusion sets in. */
const SCAN_KNOTS = [0, 0.04, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96, 1];

/** A broken line across the scan. It is in every fit, so that no other term stands in for the scan's. */
export function scanColumns(positions: Float64Array): Float64Array[] {
  const [first, last] = spanOf(positions);
  if (!(last > first)) return [];
  const every =
    [1, 2, 3, 6].find((step) => (BOXES_PER_KNOT * SCAN_KNOTS.length) / step <= positions.length) ?? 12;
  const knots = SCAN_KNOTS.filter((_, at) => at % every === 0).map((share) => first + share * (last - first));
  const middle = mean(positions);
  return knots.slice(1).map((knot, at) => {
    const [up, down] = [rising([knots[at], knot]), rising([knot, knots[at + 2] ?? Infinity])];
    return positions.map((x) => (Number.isNaN(x) ? middle : x)).map((x) => up(x) - down(x));
  });
}
