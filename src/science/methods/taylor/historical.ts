import { rowsWhere, valueAt } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import { LOW_BAND } from '../../sensors/bands';
import { modelSteps } from '../model-runs';
import { pairedPredictor, steppedPrediction, type ChannelPair } from '../paired-predictor';
import type { PredictionInput, Predictor } from '../predictor';
import {
  categoryCentres,
  isWithinGrid,
  nearestCategories,
  PRINTED_GRID,
  stateOf,
  type StateColumns,
} from './categories';
import { HIGHEST_EIA_DEG, LOWEST_EIA_DEG, seriesBandOf } from './coverage';
import { historicalSeries, type HistoricalVariant } from './historical-fits';
import { rowsOutsideAngles, spectrumRefusal } from './limits';
import { fitToScenes, sumAt } from './series';

/** Each pair's steps at the centre of each scene's category. Only the occupied categories are simulated. */
function categorySteps(
  variant: HistoricalVariant,
  pairs: ChannelPair[],
  state: StateColumns,
  { from, model }: PredictionInput,
): { frequencyStepK: Float64Array; slopeKPerDeg: Float64Array }[] {
  const categories = nearestCategories(PRINTED_GRID, state);
  const occupied = [...new Set(categories)].filter((category) => category >= 0);
  const places = new Map(occupied.map((category, place) => [category, place]));
  const ofScenes = (values: Float64Array): Float64Array =>
    Float64Array.from(categories, (category) => values[places.get(category) ?? -1] ?? NaN);
  const referenceGhz = from.map(({ ghz }) => ghz);
  const series = pairs.map(({ source, target }) => historicalSeries(variant, source, target, referenceGhz));
  return fitToScenes(series, categoryCentres(PRINTED_GRID, occupied), model).map((coefficients, at) => {
    const [targetK, slope] = sumAt(pairs[at].target.ghz, series[at], coefficients);
    const [[sourceK]] = coefficients;
    return {
      frequencyStepK: ofScenes(targetK.map((tbK, place) => tbK - sourceK[place])),
      slopeKPerDeg: ofScenes(slope),
    };
  });
}

/** Chapter 5 of Hong (2008) as printed, with its own error measured against two runs of the model. */
export function historicalTaylor(variant: HistoricalVariant): Predictor {
  return pairedPredictor({
    refusal: (pair, input) =>
      pair.source.pol === pair.target.pol
        ? spectrumRefusal(pair, input, (ghz) => seriesBandOf(ghz) === LOW_BAND, '4–41 GHz')
        : 'This method follows the spectrum of one polarisation. Choose a source with the same one.',

    predict(pairs, input, warn) {
      const state = stateOf(input.scenes);
      const count = state.sstC.length;
      const steps = categorySteps(variant, pairs, state, input);
      const modelStepsK = modelSteps(pairs, input.scenes, input.model);

      const isBeyond = (row: number): boolean =>
        Number.isFinite(steps[0].slopeKPerDeg[row]) && !isWithinGrid(PRINTED_GRID, state, row, 0.5);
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
        const angleStepK = steps[at].slopeKPerDeg.map(
          (slope, row) => slope * (valueAt(target.eiaDeg, row) - valueAt(source.eiaDeg, row)),
        );
        const prediction = steppedPrediction(pair, steps[at].frequencyStepK, angleStepK);
        const errorK = prediction.tbK.map((tbK, row) => tbK - pair.sourceTbK[row] - modelStepsK[at][row]);
        return { ...prediction, methodErrorK: mean(errorK) };
      });
    },
  });
}
