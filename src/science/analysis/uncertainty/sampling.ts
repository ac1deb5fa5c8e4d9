import type { Leg } from '../../calibration/leg';
import type { BoxSide } from '../../collocation/boxes';
import { rowsWhere } from '../../numerics/columns';
import { gainLine } from '../gain';
import { lineAt } from '../line-fit';
import { bootstrap, covariance, finiteRows, independentUnits, type Units } from '../resampling';
import { covarianceOf, lastLeg, rootMeanSquare, type Outcome, type Term, type Transfer } from './term';

function unitsOf({ boxes, channels }: Leg): Units {
  const used = (row: number): boolean => channels.some(({ deltaK }) => Number.isFinite(deltaK[row]));
  return independentUnits(boxes, rowsWhere(boxes.length, used));
}

/** [replicate][channel]. The channels are resampled together, because their errors go together. */
function jointDepartures(leg: Leg, seed: number): number[][] {
  const terms = (row: number): number[] =>
    leg.channels.flatMap(({ deltaK }) => (Number.isFinite(deltaK[row]) ? [1, deltaK[row]] : [0, 0]));
  const means = (sums: Float64Array): number[] => leg.channels.map((_, c) => sums[2 * c + 1] / sums[2 * c]);
  return bootstrap(unitsOf(leg), terms, means, seed).departures;
}

/** For boxes that all lie in one place: the error of one box's two means, from the spread of its pixels. */
function errorWithinBox({ boxes, channels }: Leg, channel: number, row: number): number {
  const { name, sources } = channels[channel];
  const errorOf = (side: BoxSide, wanted: string): number =>
    (side.channels.find((each) => each.name === wanted)?.stdK[row] ?? NaN) / Math.sqrt(side.pixels[row]);
  return Math.hypot(errorOf(boxes.reference, sources[0]), errorOf(boxes.target, name));
}

function errorOfMean(leg: Leg, channel: number, seed: number): number {
  const { deltaK } = leg.channels[channel];
  const units = independentUnits(leg.boxes, finiteRows(deltaK));
  if (units.groups.length === 1)
    return rootMeanSquare(units.groups[0].map((row) => errorWithinBox(leg, channel, row)));
  const result = bootstrap(
    units,
    (row) => [1, deltaK[row]],
    ([n, sum]) => [sum / n],
    seed,
  );
  return Math.sqrt(covariance(result, 0, 0));
}

export function samplingTerm(run: Outcome, transfer?: Transfer): Term {
  const leg = lastLeg(run);
  const { seed } = run.estimation.settings;
  const firstLeg = transfer ? jointDepartures(run.legs[0], seed + 1) : [];
  const inBlocks = run.legs.some((each) => unitsOf(each).blockDeg);
  const ofFirstLegK = firstLeg.map((errorsK) =>
    leg.channels.map((_, channel) => transfer?.(errorsK, channel) ?? 0),
  );
  const sigmaK = (channel: number, sceneTbK?: number): number =>
    Math.hypot(
      (sceneTbK !== undefined && lineAt(gainLine(leg, channel, seed), sceneTbK).error) ||
        errorOfMean(leg, channel, seed),
      rootMeanSquare(ofFirstLegK.map((errorsK) => errorsK[channel])),
    );
  let joint: { replicatesK: number[][]; scales: number[] } | undefined;
  /** The correlation comes from resampling all channels together, and the size from each channel's own boxes. */
  const jointOf = (): NonNullable<typeof joint> => {
    const replicatesK = [...jointDepartures(leg, seed), ...ofFirstLegK];
    return {
      replicatesK,
      scales: leg.channels.map((_, c) => sigmaK(c) / Math.sqrt(covarianceOf(replicatesK, c, c))),
    };
  };
  return {
    id: 'sampling',
    label: `Sampling (${inBlocks ? 'spatial blocks' : 'crossings'})`,
    sigmaK,
    covarianceK2(a, b) {
      if (a === b) return sigmaK(a) ** 2;
      const { replicatesK, scales } = (joint ??= jointOf());
      return scales[a] * scales[b] * covarianceOf(replicatesK, a, b);
    },
  };
}

export function samplingWarnings(leg: Leg): string[] {
  const { groups, blockDeg } = unitsOf(leg);
  if (!blockDeg || groups.length === 0) return [];
  const pair = `${leg.boxes.reference.sensor.label} and ${leg.boxes.target.sensor.label}`;
  if (groups.length === 1) {
    return [
      `The match-ups of ${pair} all lie in one place, so the sampling uncertainty comes from their pixels' spread and is too small. Add orbits.`,
    ];
  }
  return [
    `${pair} have too few crossings to resample (${new Set(leg.boxes.crossing).size}), so the sampling ` +
      `uncertainty comes from ${groups.length} spatial blocks of ${blockDeg}° and may be too small.`,
  ];
}
