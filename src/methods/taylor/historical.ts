import { filled, rowsWhere, valueAt } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import type { Channel, Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { bandOf, HIGHEST_EIA_DEG, LOW_BAND, LOWEST_EIA_DEG, PIVOT_EIA_DEG } from '../coverage';
import { modelSteps } from '../model-runs';
import { pairedPredictor, steppedPrediction, type ChannelPair } from '../paired-predictor';
import type { PredictionInput, Predictor } from '../predictor';
import {
  categoryCentres,
  isWithinGrid,
  nearestCategories,
  PRINTED_GRID,
  type StateColumns,
} from './categories';
import { historicalFit, SLOPE_ANGLES_DEG, type HistoricalVariant } from './historical-fits';
import { rowsOutsideAngles, spectrumRefusal } from './limits';
import { powersOf, weightedSum } from './series';

/** A quantity that is a weighted sum of runs of the model. */
interface Combination {
  views: Channel[];
  weights: number[];
}

function frequencyStep(
  variant: HistoricalVariant,
  { source, target }: ChannelPair,
  input: PredictionInput,
): Combination {
  const at = (ghz: number): Channel => ({ ghz, pol: source.pol, eiaDeg: PIVOT_EIA_DEG });
  if (source.ghz === target.ghz) return { views: [at(source.ghz)], weights: [0] };
  const referenceGhz = input.from.map(({ ghz }) => ghz);
  const { nodesGhz, weights, keptOrder } = historicalFit(variant, source.ghz, target.ghz, referenceGhz);
  const powers = powersOf(target.ghz - source.ghz, keptOrder).with(0, 0);
  return { views: nodesGhz.map(at), weights: [...weightedSum(powers, weights)] };
}

/**
 * The spectrum is known at 53.2° only, so the frequency step is taken on the side of the sensor that looks nearer
 * to that: angle first from WindSat to TMI, frequency first from TMI to AMSR.
 */
export function angleTransformGhz(source: Channel, target: Channel): number {
  const offset = ({ eiaDeg }: Channel): number =>
    Math.abs((typeof eiaDeg === 'number' ? eiaDeg : mean(eiaDeg)) - PIVOT_EIA_DEG);
  return offset(target) <= offset(source) ? source.ghz : target.ghz;
}

function angleSlope({ source, target }: ChannelPair): Combination {
  const ghz = angleTransformGhz(source, target);
  const spanDeg = SLOPE_ANGLES_DEG[1] - SLOPE_ANGLES_DEG[0];
  return {
    views: SLOPE_ANGLES_DEG.map((eiaDeg) => ({ ghz, pol: source.pol, eiaDeg })),
    weights: [-1 / spanDeg, 1 / spanDeg],
  };
}

/** Each combination at the centre of each scene's category. Only the occupied categories are simulated. */
function atCategoryCentres(
  combinations: Combination[],
  state: StateColumns,
  input: PredictionInput,
): Float64Array[] {
  const categories = nearestCategories(PRINTED_GRID, state);
  const occupied = [...new Set(categories)].filter((category) => category >= 0);
  const places = new Map(occupied.map((category, place) => [category, place]));
  const views = combinations.flatMap((combination) => combination.views);
  const tb = simulateTb(views, categoryCentres(PRINTED_GRID, occupied), input.model);
  return combinations.map(({ weights }) => {
    const values = weightedSum(weights, tb.splice(0, weights.length));
    return Float64Array.from(categories, (category) => values[places.get(category) ?? -1] ?? NaN);
  });
}

function stateOf(scenes: Scenes): StateColumns {
  const { sstC, windMs, vapourMm, cloudMm = filled(sstC.length, 0) } = scenes;
  return { sstC, windMs, vapourMm: vapourMm ?? filled(sstC.length, NaN), cloudMm };
}

/** Chapter 5 of Hong (2008) as printed, with its own error measured against two runs of the model. */
export function historicalTaylor(variant: HistoricalVariant): Predictor {
  return pairedPredictor({
    refusal: (pair, input) =>
      pair.source.pol === pair.target.pol
        ? spectrumRefusal(pair, input, (ghz) => bandOf(ghz) === LOW_BAND, '4–41 GHz')
        : 'This method follows the spectrum of one polarisation. Choose a source with the same one.',

    predict(pairs, input, warn) {
      const state = stateOf(input.scenes);
      const count = state.sstC.length;
      const combinations = pairs.flatMap((pair) => [frequencyStep(variant, pair, input), angleSlope(pair)]);
      const values = atCategoryCentres(combinations, state, input);
      const modelStepsK = modelSteps(pairs, input.scenes, input.model);

      const isBeyond = (row: number): boolean =>
        Number.isFinite(values[1][row]) && !isWithinGrid(PRINTED_GRID, state, row, 0.5);
      const beyond = rowsWhere(count, isBeyond).length;
      if (beyond > 0)
        warn(`${beyond} of ${count} scenes lie beyond the categories, and take the one at the edge.`);

      return pairs.map((pair, at) => {
        const { source, target } = pair;
        if (rowsOutsideAngles(pair).length > 0) {
          warn(
            `${target.name}: the straight line in angle is extended beyond ${LOWEST_EIA_DEG}–${HIGHEST_EIA_DEG}°.`,
          );
        }
        const angleStepK = values[2 * at + 1].map(
          (slope, row) => slope * (valueAt(target.eiaDeg, row) - valueAt(source.eiaDeg, row)),
        );
        const prediction = steppedPrediction(pair, values[2 * at], angleStepK);
        const errorK = prediction.tbK.map((tbK, row) => tbK - pair.sourceTbK[row] - modelStepsK[at][row]);
        return { ...prediction, methodErrorK: mean(errorK) };
      });
    },
  });
}
