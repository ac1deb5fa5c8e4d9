import { valueAt } from '../../numerics/columns';
import type { Channel } from '../../physics/scenes';
import { bandOf, BANDS_TEXT, HIGHEST_EIA_DEG, LOWEST_EIA_DEG } from '../coverage';
import { modelSteps, withoutDirection } from '../model-runs';
import { pairedPredictor, steppedPrediction, type ChannelPair } from '../paired-predictor';
import type { PredictionInput } from '../predictor';
import { angleSeries, type SpectrumPoint } from './angle-series';
import { angleTerms } from './angle-terms';
import { rowsOutsideAngles, spectrumRefusal } from './limits';
import { endSeries } from './segments';

function endsOf({ source, target }: ChannelPair): SpectrumPoint[] {
  const [from, to] = endSeries(source, target);
  return [
    { ghz: source.ghz, series: from },
    { ghz: target.ghz, series: to },
  ];
}

/** From 53.2° to the channel's own angle. */
function angleTermK({ eiaDeg }: Channel, coefficients: Float64Array[], row: number): number {
  const terms = angleTerms(valueAt(eiaDeg, row));
  let sumK = 0;
  for (let term = 1; term < terms.length; term++) sumK += terms[term] * coefficients[term][row];
  return sumK;
}

/** What the wind's direction adds to each step. The two sensors look different ways, so no series spans it. */
function directionSteps(
  pairs: ChannelPair[],
  { scenes, model }: PredictionInput,
): Float64Array[] | undefined {
  const looks = pairs.some(({ source, target }) => source.windDirectionDeg ?? target.windDirectionDeg);
  if (!looks && !scenes.windDirectionDeg) return undefined;
  const blind = pairs.map(({ source, target }) => ({
    source: { ...source, windDirectionDeg: undefined },
    target: { ...target, windDirectionDeg: undefined },
  }));
  const isotropic = modelSteps(blind, withoutDirection(scenes), model);
  return modelSteps(pairs, scenes, model).map((steps, at) =>
    steps.map((stepK, row) => stepK - isotropic[at][row]),
  );
}

/** The source goes to 53.2°, along the spectrum to the target's frequency, and on to the target's angle. */
export const taylor = pairedPredictor({
  refusal: (pair, input) => spectrumRefusal(pair, input, (ghz) => bandOf(ghz) !== undefined, BANDS_TEXT),

  async predict(pairs, input, warn) {
    const { scenes, model } = input;
    const series = await angleSeries(pairs.flatMap(endsOf), { ...input, scenes: withoutDirection(scenes) });
    const directions = directionSteps(pairs, input);

    return pairs.map((pair, at) => {
      const [from, to] = [series[2 * at], series[2 * at + 1]];
      const frequencyStepK = to[0].map((tbK, row) => tbK - from[0][row]);
      const angleStepK = frequencyStepK.map(
        (_, row) =>
          angleTermK(pair.target, to, row) -
          angleTermK(pair.source, from, row) +
          (directions?.[at][row] ?? 0),
      );
      const outside = rowsOutsideAngles(pair);
      if (outside.length > 0) {
        const [stepK] = modelSteps([pair], scenes, model);
        for (const row of outside) angleStepK[row] = stepK[row] - frequencyStepK[row];
        warn(
          `${pair.target.name}: ${outside.length} of ${stepK.length} scenes have an incidence angle outside ` +
            `${LOWEST_EIA_DEG}–${HIGHEST_EIA_DEG}°, where the series does not hold. Their step comes from two runs of the model.`,
        );
      }
      return steppedPrediction(pair, frequencyStepK, angleStepK);
    });
  },
});
