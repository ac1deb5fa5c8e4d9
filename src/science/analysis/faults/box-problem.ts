/** One channel's boxes, weighted and laid out for the search among its terms. */

import type { Leg } from '../../calibration/leg';
import { filled, spreadRows, takeRows } from '../../numerics/columns';
import { mean, median } from '../../numerics/moments';
import { noiseRatio } from '../gain';
import { finiteRows } from '../resampling';
import { inQuadrature, type Term } from '../uncertainty/term';
import { TermSearch, type Offer } from './choose-terms';
import { CrossingModel, numberedCrossings, type Crossings } from './crossing-model';
import { neighbourFactor, robustStart, type RobustStart } from './robust-start';
import { sunElevationsDeg, type TableAxis } from './tables';
import { candidateTerms, columnsOf, scanColumns, type Candidate, type Places, type TermId } from './terms';

/** With fewer boxes, or a single crossing, nothing can be both fitted and tested. */
export const MIN_BOXES = 20;
/** A longer run is fitted on an even sample, since its crossings and not its boxes limit what it can show. */
const MAX_BOXES = 20_000;
/** Beyond so many pixels a box's mean gets little better. */
const AMPLE_PIXELS = 20;
/** What the boxes of a crossing are expected to share, as parts of their own scatter and of the model's uncertainty. */
const SHARED = { ofScatter: 0.3, ofModel: 0.4 };
/** In −2 log likelihood, for each column of a term that other channels have shown. */
const COMMON_COST = 2;

/** How often the sensor's channels keep each term. */
export type Standings = Partial<Record<TermId, 'common' | 'rare'>>;
export type OfferedTerm = Candidate & Offer;

export interface BoxFitOptions {
  /** Leaves out the other crossings, for a check. */
  usesCrossing?: (crossing: number) => boolean;
  /** For each of the leg's boxes, the scan's part as far as the pairs have shown it. */
  knownScanK?: Float64Array;
  standings?: Standings;
}

export interface BoxProblem {
  /** The leg's boxes that are fitted. Every column here follows them. */
  rows: Uint32Array;
  crossings: Crossings;
  places: Places;
  /** ΔTb is the sum of these two. */
  dataK: Float64Array;
  scanK: Float64Array;
  /** The first `fixed` are in every fit: the offset, and a rough line across the scan. */
  columns: Float64Array[];
  fixed: number;
  offers: OfferedTerm[];
  start: RobustStart;
  weights: Float64Array;
  /** A typical box's error. */
  scatterK: number;
  model: CrossingModel;
  search: TermSearch<OfferedTerm>;
}

/** What the errors of the model and the state do to the channel's mean. The angle's is the same everywhere. */
export function modelErrorK(budget: Term[], channel: number): number {
  return inQuadrature(
    budget.filter(({ id, slopeSigma }) => slopeSigma && id !== 'angle').map((term) => term.sigmaK(channel)),
  );
}

export function boxPlaces({ boxes, channels }: Leg, channel: number): Record<TableAxis, Float64Array> {
  const { target } = boxes;
  return {
    sceneTb: channels[channel].observedK,
    scanPosition: target.scanPosition,
    pass: target.ascending,
    orbitPhase: target.orbitPhaseDeg,
    latitude: boxes.latDeg,
    sunElevation: sunElevationsDeg(target.orbitPhaseDeg, target.betaDeg),
    beta: target.betaDeg,
    time: target.timeMs,
  };
}

/** Undefined where the boxes are too few. */
export function poseBoxes(
  leg: Leg,
  channel: number,
  budget: Term[],
  { usesCrossing, knownScanK, standings = {} }: BoxFitOptions,
): BoxProblem | undefined {
  const { boxes } = leg;
  const { deltaK, predictedK } = leg.channels[channel];
  const usable = finiteRows(deltaK).filter((box) => usesCrossing?.(boxes.crossing[box]) ?? true);
  const rows = spreadRows(usable.length, MAX_BOXES).map((at) => usable[at]);
  const take = (column: Float64Array): Float64Array => takeRows(column, rows);
  const crossings = numberedCrossings(take(boxes.crossing));
  if (rows.length < MIN_BOXES || crossings.count < 2) return undefined;

  const scanK = knownScanK ? take(knownScanK) : filled(rows.length, 0);
  const dataK = take(deltaK).map((valueK, box) => valueK - scanK[box]);
  const fixed = [filled(rows.length, 1), ...scanColumns(take(boxes.target.scanPosition))];
  // The target's own Tb holds its faults, so the scene is taken from the prediction.
  const [sceneK, middleK] = [take(predictedK), mean(take(predictedK))];
  const shares = take(boxes.target.pixels).map((pixels) => Math.sqrt(1 / pixels + 1 / AMPLE_PIXELS));
  const start = robustStart(dataK, [...fixed, sceneK.map((tbK) => tbK - middleK)], shares, crossings);
  const scatterK = median(start.errorsK);
  // The prediction's noise is in ΔTb too, and would draw a slope, unless its share of each residual is taken out.
  const sourceNoiseK =
    boxes.reference.channels.find(({ name }) => name === leg.channels[channel].sources[0])?.noiseK ??
    Infinity;
  const ratio = noiseRatio(leg, channel);
  const share = Math.min(
    ratio / (1 + ratio),
    sourceNoiseK ** 2 / median(take(boxes.reference.pixels)) / scatterK ** 2,
  );
  const places = {
    ...(Object.fromEntries(
      Object.entries(boxPlaces(leg, channel)).map(([by, column]) => [by, take(column)]),
    ) as Places),
    sceneTb: sceneK.map((tbK, box) => tbK - (start.isStray[box] ? 0 : share * start.residualsK[box])),
    crossing: Float64Array.from(crossings.of),
  };

  const columns = [...fixed];
  const offers = candidateTerms(places, crossings, start.levelsK).map((term): OfferedTerm => ({
    ...term,
    cost: standings[term.id] === 'common' ? COMMON_COST * term.shapes.length : term.cost,
    columns: columnsOf(term, places).map((column) => columns.push(column) - 1),
  }));
  const factor = neighbourFactor(start, places.latitude, take(boxes.lonDeg), crossings);
  const weights = start.errorsK.map((errorK, box) => (start.isStray[box] ? 0 : 1 / (factor * errorK ** 2)));
  const model = new CrossingModel([...columns, dataK], weights, crossings);
  const expectedK = Math.hypot(SHARED.ofScatter * scatterK, SHARED.ofModel * modelErrorK(budget, channel));
  const search = new TermSearch<OfferedTerm>(model, fixed.length, expectedK);
  return {
    ...{ rows, crossings, places, dataK, scanK, columns, offers },
    ...{ fixed: fixed.length, start, weights, scatterK, model, search },
  };
}
