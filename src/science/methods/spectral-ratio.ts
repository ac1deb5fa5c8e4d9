import { rowsWhere, takeRows } from '../numerics/columns';
import { mean } from '../numerics/moments';
import { companionsOf, noiseOf, observedAtNominal, passThrough, seaOnly } from './companions';
import { isSameNominalView, nominalViews, type NominalView } from './nominal-views';
import { pairedPredictor, unseparatedPrediction, type ChannelPair } from './paired-predictor';
import { unpredictable, type MethodChannel, type PredictionInput } from './predictor';

/** The prediction is said to amplify noise when it has this many times the noise of one source. */
const NOISE_GAIN_LIMIT = 1.2;
/** Takes in 37 to 36.5, 19.35 to 18.7 and 85.5 to 89 GHz. */
const NEAR_FREQUENCY_FRACTION = 0.05;

interface RatioFit {
  second: MethodChannel;
  ratio: number;
  /** The expected error in one scene: the line's misfit to the simulated scenes, and the sources' noise. */
  scatterK: number;
  /** The scenes that have both sources. */
  count: number;
  tbK: Float64Array;
}

/**
 * The user's choice, or else the channels of the source's polarisation. A step that is mostly one of angle has no
 * spectrum to follow, but scales with V − H, so the source's twin is a candidate too.
 */
function secondSourceCandidates(pair: ChannelPair, input: PredictionInput): MethodChannel[] {
  const companions = companionsOf(pair, input);
  const asked = companions.find(({ name }) => name === input.options?.secondSources?.[pair.target.name]);
  if (asked) return [asked];
  const { source, target } = pair;
  const isMostlyAngle = Math.abs(target.ghz / source.ghz - 1) < NEAR_FREQUENCY_FRACTION;
  return companions.filter(({ ghz, pol }) =>
    ghz === source.ghz ? isMostlyAngle && pol !== source.pol : pol === source.pol,
  );
}

function fitRatio(
  pair: ChannelPair,
  second: MethodChannel,
  viewOf: (channel: MethodChannel) => NominalView,
  input: PredictionInput,
): RatioFit {
  const [one, two, target] = [pair.source, second, pair.target].map(viewOf);
  const firstK = observedAtNominal(pair.source, one, input);
  const secondK = observedAtNominal(second, two, input);
  const rows = rowsWhere(firstK.length, (row) =>
    Number.isFinite(firstK[row] + secondK[row] + target.shiftK[row]),
  );
  const aboveFirst = ({ simulatedK }: NominalView): Float64Array =>
    takeRows(
      simulatedK.map((tbK, row) => tbK - one.simulatedK[row]),
      rows,
    );
  const [rise, run] = [aboveFirst(target), aboveFirst(two)];
  const ratio = mean(rise) / mean(run);
  const misfit = mean(rise.map((riseK, row) => (riseK - ratio * run[row]) ** 2));
  return {
    second,
    ratio,
    count: rows.length,
    scatterK: Math.hypot(Math.sqrt(misfit), (1 - ratio) * noiseOf(pair.source), ratio * noiseOf(second)),
    tbK: firstK.map((tbK, row) => tbK + ratio * (secondK[row] - tbK) + target.shiftK[row]),
  };
}

/** The least scatter, among the second sources that do not cost most of the scenes. */
function bestFit(fits: RatioFit[]): RatioFit | undefined {
  const usable = fits.filter(({ scatterK }) => Number.isFinite(scatterK));
  const most = Math.max(...usable.map(({ count }) => count));
  return usable.filter(({ count }) => count >= most / 2).sort((a, b) => a.scatterK - b.scatterK)[0];
}

/** Equations 2.5–2.6 of Hong (2008), with the ratio from the simulated means of the scenes at hand. */
export const spectralRatio = pairedPredictor({
  refusal: seaOnly,
  predict(pairs, input, warn) {
    const candidates = pairs.map((pair) => secondSourceCandidates(pair, input));
    const channels = [...pairs.flatMap(({ source, target }) => [source, target]), ...candidates.flat()];
    const viewOf = nominalViews(channels, input.scenes, input.model);

    return pairs.map((pair, at) => {
      const { source, target } = pair;
      if (isSameNominalView(viewOf(source), viewOf(target))) {
        return unseparatedPrediction(passThrough(pair, viewOf(source), viewOf(target)), [source]);
      }
      const best = bestFit(candidates[at].map((second) => fitRatio(pair, second, viewOf, input)));
      if (!best) {
        const reason = `A spectral ratio needs a second ${source.pol}-polarised channel with data beside ${source.name}.`;
        return unpredictable(input.scenes.sstC.length, reason);
      }
      const asked = input.options?.secondSources?.[target.name];
      if (asked !== undefined && asked !== best.second.name) {
        warn(`${asked} cannot be the second source of ${target.name}, so ${best.second.name} is.`);
      }
      const gain = Math.hypot(1 - best.ratio, best.ratio);
      if (gain > NOISE_GAIN_LIMIT) {
        warn(
          `The spectral ratio for ${target.name} is ${best.ratio.toFixed(2)}, which amplifies the noise and ` +
            `calibration errors of ${source.name} and ${best.second.name} ${gain.toFixed(1)} times.`,
        );
      }
      return unseparatedPrediction(best.tbK, [source, best.second]);
    });
  },
});
