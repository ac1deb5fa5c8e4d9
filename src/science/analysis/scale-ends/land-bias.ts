import type { BudgetTerm } from '../../calibration/run';
import type { BoxChannel, Boxes } from '../../collocation/boxes';
import { hasValues, nearestSource } from '../../methods/sources';
import { takeRows } from '../../numerics/columns';
import { mean, moments } from '../../numerics/moments';
import type { ResolvedModel } from '../../physics/model';
import { seesSea } from '../../sensors/bands';
import type { NamedChannel } from '../../sensors/channel';
import { finiteRows, independentUnits, standardError } from '../resampling';
import { inQuadrature } from '../uncertainty/term';
import {
  fitLand,
  landTbK,
  TEMPERATURE_SPREAD_K,
  USUAL_ASSUMPTIONS,
  type LandAssumptions,
} from './land-emission';
import { polarisationK } from './land-screen';

/** With fewer, the scatter between boxes says too little of the error. */
const MIN_BOXES = 5;

// Allowances for what the fit cannot see. They are judgements, not measurements.
/** Unlike footprints on a surface that is never quite uniform. */
const FOOTPRINT_K = 0.2;
/** How far the emissivity may stray from a smooth curve over a doubling of frequency. */
const EMISSIVITY_PER_OCTAVE = 0.003;
/** The emissivity is held constant in angle, but a flat surface's V − H grows by about this share with each degree, mostly at H. */
const POLARISATION_PER_DEG = { V: 0.01, H: 0.05 };
/** The warming or cooling of a canopy between the two overpasses. */
const DIURNAL_K_PER_HOUR = 1;

export interface LandChannel extends NamedChannel {
  source?: string;
  n: number;
  /** As the target observes it. */
  sceneTbK: number;
  /** From the source channel to this one. */
  stepK: number;
  deltaK: number;
  stdK: number;
  uncertaintyK: number;
  budget: BudgetTerm[];
  reason?: string;
}

function withoutBias({ name, ghz, pol }: NamedChannel, reason: string): LandChannel {
  return {
    name,
    ghz,
    pol,
    n: 0,
    sceneTbK: NaN,
    stepK: NaN,
    deltaK: NaN,
    stdK: NaN,
    uncertaintyK: NaN,
    budget: [],
    reason,
  };
}

/** `steps` are the step of each box: as fitted, then with a straight spectrum, warmer air and deeper vapour. */
function channelBias(
  boxes: Boxes,
  source: BoxChannel,
  target: BoxChannel,
  [stepK, straightK, warmerK, deeperK]: Float64Array[],
): LandChannel {
  const deltaK = stepK.map((step, box) => source.tbK[box] + step - target.tbK[box]);
  const rows = finiteRows(deltaK);
  if (rows.length < MIN_BOXES)
    return withoutBias(
      target,
      `Only ${rows.length} kept boxes have this channel, its source and their angles; it takes ${MIN_BOXES}.`,
    );
  const over = (value: (box: number) => number): number => mean(Array.from(rows, value));
  const sceneTbK = mean(takeRows(target.tbK, rows));
  const shiftK = (otherK: Float64Array): number => over((box) => otherK[box] - stepK[box]);
  // Where the source has no twin, the reference's most polarised frequency stands in.
  const polarisedK = [source, ...boxes.reference.channels].map(({ ghz }) =>
    Math.abs(over((box) => polarisationK(boxes.reference, ghz, box))),
  );
  const surfacePolarisationK = polarisedK[0] || Math.max(0, ...polarisedK.filter(Number.isFinite));
  const terms: [id: string, label: string, sigmaK: number][] = [
    ['sampling', 'Sampling', standardError(deltaK, independentUnits(boxes, rows)) || moments(deltaK).std],
    [
      'surface',
      'Surface spectrum',
      Math.hypot(shiftK(straightK), EMISSIVITY_PER_OCTAVE * sceneTbK * Math.log2(target.ghz / source.ghz)),
    ],
    ['atmosphere', 'Atmosphere', Math.hypot(shiftK(warmerK), shiftK(deeperK))],
    [
      'angle',
      'Incidence angle',
      POLARISATION_PER_DEG[target.pol] *
        surfacePolarisationK *
        over((box) => target.eiaDeg[box] - source.eiaDeg[box]),
    ],
    [
      'time',
      'Time apart',
      (DIURNAL_K_PER_HOUR * over((box) => boxes.target.timeMs[box] - boxes.reference.timeMs[box])) /
        3_600_000,
    ],
    ['footprint', 'Footprints', FOOTPRINT_K],
  ];
  const budget = terms.map(([id, label, sigmaK]) => ({ id, label, sigmaK: Math.abs(sigmaK) }));
  const { name, ghz, pol } = target;
  const { n, mean: meanK, std: stdK } = moments(deltaK);
  return {
    ...{
      name,
      ghz,
      pol,
      source: source.name,
      n,
      sceneTbK,
      stepK: over((box) => stepK[box]),
      deltaK: meanK,
      stdK,
    },
    uncertaintyK: inQuadrature(budget.map(({ sigmaK }) => sigmaK)),
    budget,
  };
}

/** The surface is fitted to pure polarisations that see it. */
const isConicalAtSea = (channel: NamedChannel): boolean => seesSea(channel) && !channel.scanAltitudeKm;

/** Carries the reference's Tb to the target's channels by the difference of the fitted surface's Tb. */
export function landBiases(boxes: Boxes, model: ResolvedModel): LandChannel[] {
  const sources = boxes.reference.channels.filter(
    (channel) => isConicalAtSea(channel) && hasValues(channel.tbK),
  );
  const pairs = boxes.target.channels.flatMap((target) => {
    const source = isConicalAtSea(target) && nearestSource(sources, target);
    return source ? [{ source, target }] : [];
  });
  const stepsUnder = (change: Partial<LandAssumptions>): Float64Array[] => {
    const fit = fitLand(sources, boxes.latDeg, model, { ...USUAL_ASSUMPTIONS, ...change });
    const tb = landTbK(
      pairs.flatMap(({ source, target }) => [source, target]),
      fit,
    );
    return pairs.map((_, at) => tb[2 * at + 1].map((targetK, box) => targetK - tb[2 * at][box]));
  };
  const steps = [{}, { curvature: 1e-6 }, { warmerK: TEMPERATURE_SPREAD_K }, { deeper: 1.25 }].map(
    stepsUnder,
  );
  return boxes.target.channels.map((target) => {
    const at = pairs.findIndex((pair) => pair.target === target);
    if (at < 0) return withoutBias(target, 'The reference has no channel near it.');
    return channelBias(
      boxes,
      pairs[at].source,
      target,
      steps.map((ofPairs) => ofPairs[at]),
    );
  });
}

/** Adds an earlier leg's biases to the transfer standard. A channel that has none takes no further part. */
export function withTransferCorrected(boxes: Boxes, earlier: LandChannel[]): Boxes {
  const channels = boxes.reference.channels.map((channel) => {
    const biasK = earlier.find(({ name }) => name === channel.name)?.deltaK ?? NaN;
    return { ...channel, tbK: channel.tbK.map((tbK) => tbK + biasK) };
  });
  return { ...boxes, reference: { ...boxes.reference, channels } };
}

export function withTerm(channel: LandChannel, term: BudgetTerm): LandChannel {
  if (channel.n === 0 || !(term.sigmaK > 0)) return channel;
  return {
    ...channel,
    uncertaintyK: Math.hypot(channel.uncertaintyK, term.sigmaK),
    budget: [...channel.budget, term],
  };
}
