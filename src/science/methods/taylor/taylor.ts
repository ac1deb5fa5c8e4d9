import { columnOf, filled, valueAt } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import { bandNodes } from '../../physics/passband';
import { takeChannel, takeScenes, type Channel, type Scenes } from '../../physics/scenes';
import { seesSea } from '../../sensors/bands';
import { byModel } from '../double-difference';
import { modelSteps, withoutDirection } from '../model-runs';
import { pairedPredictor, steppedPrediction, type ChannelPair } from '../paired-predictor';
import type { ChannelPrediction, PredictionInput } from '../predictor';
import { angleSeries, type SpectrumPoint } from './angle-series';
import { angleTerms } from './angle-terms';
import { HIGHEST_EIA_DEG, LOWEST_EIA_DEG, SERIES_BANDS_TEXT } from './coverage';
import { rowsOutsideAngles, spectrumRefusal } from './limits';
import { endSeries } from './segments';

/** Bounds the memory that the series take: some twenty columns for each pair. */
const BLOCK_SCENES = 8192;

type Ends = Record<'source' | 'target', Channel>;
type Steps = Pick<ChannelPrediction, 'frequencyStepK' | 'angleStepK'>;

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

/** The channel at its centre frequency, with no wind direction: what the series describe. */
function plain({ ghz, pol, eiaDeg }: Channel): Channel {
  return { ghz, pol, eiaDeg };
}

/** What the passbands and the wind's direction add to each step. No series spans those. */
function remainders(
  pairs: Ends[],
  scenes: Scenes,
  model: ResolvedModel,
): Record<'bandsK' | 'directionK', Float64Array>[] | undefined {
  const ends = pairs.flatMap(({ source, target }) => [source, target]);
  if (!scenes.windDirectionDeg && !ends.some((end) => end.windDirectionDeg ?? bandNodes(end).length > 1))
    return undefined;
  const as = (change: (end: Channel) => Channel): Ends[] =>
    pairs.map(({ source, target }) => ({ source: change(source), target: change(target) }));
  const centres = modelSteps(as(plain), withoutDirection(scenes), model);
  const banded = modelSteps(
    as((end) => ({ ...end, windDirectionDeg: undefined })),
    withoutDirection(scenes),
    model,
  );
  const whole =
    scenes.windDirectionDeg || ends.some((end) => end.windDirectionDeg)
      ? modelSteps(pairs, scenes, model)
      : banded;
  return pairs.map((_, at) => ({
    bandsK: banded[at].map((stepK, row) => stepK - centres[at][row]),
    directionK: whole[at].map((stepK, row) => stepK - banded[at][row]),
  }));
}

function isWithinReach({ source, target }: ChannelPair): boolean {
  return [source, target].every((end) => seesSea(end) && end.scanDeg === undefined);
}

/** The source goes to 53.2°, along the spectrum to the target's frequency, and on to the target's angle. */
function stepsOf(pairs: Ends[], series: Float64Array[][], scenes: Scenes, model: ResolvedModel): Steps[] {
  const added = remainders(pairs, scenes, model);
  return pairs.map((pair, at) => {
    const [from, to] = [series[2 * at], series[2 * at + 1]];
    const frequencyStepK = to[0].map((tbK, row) => tbK - from[0][row] + (added?.[at].bandsK[row] ?? 0));
    const angleStepK = frequencyStepK.map(
      (_, row) =>
        angleTermK(pair.target, to, row) -
        angleTermK(pair.source, from, row) +
        (added?.[at].directionK[row] ?? 0),
    );
    return { frequencyStepK, angleStepK };
  });
}

async function stepsInBlocks(pairs: ChannelPair[], input: PredictionInput): Promise<Steps[]> {
  const { scenes, model } = input;
  const count = scenes.sstC.length;
  const seriesOf = await angleSeries(pairs.flatMap(endsOf), { ...input, scenes: withoutDirection(scenes) });
  const steps = pairs.map(() => ({ frequencyStepK: filled(count, NaN), angleStepK: filled(count, NaN) }));
  for (let first = 0; first < count; first += BLOCK_SCENES) {
    const rows = columnOf(Math.min(BLOCK_SCENES, count - first), (row) => first + row);
    const some = takeScenes(scenes, rows);
    const ends = pairs.map(({ source, target }) => ({
      source: takeChannel(source, rows),
      target: takeChannel(target, rows),
    }));
    stepsOf(ends, seriesOf(withoutDirection(some)), some, model).forEach((block, at) => {
      steps[at].frequencyStepK.set(block.frequencyStepK, first);
      steps[at].angleStepK.set(block.angleStepK, first);
    });
  }
  return steps;
}

async function bySeries(
  pairs: ChannelPair[],
  input: PredictionInput,
  warn: (message: string) => void,
): Promise<ChannelPrediction[]> {
  const { scenes, model } = input;
  const steps = await stepsInBlocks(pairs, input);
  return pairs.map((pair, at) => {
    const { frequencyStepK, angleStepK } = steps[at];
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
}

export const taylor = pairedPredictor({
  refusal: (pair, input) =>
    isWithinReach(pair) ? spectrumRefusal(pair, input, () => true, SERIES_BANDS_TEXT) : undefined,
  async predict(pairs, input, warn) {
    const [near, far] = [pairs.filter(isWithinReach), pairs.filter((pair) => !isWithinReach(pair))];
    if (far.length > 0) {
      warn(
        `The series cover conical channels at ${SERIES_BANDS_TEXT}. The steps to ${far.map(({ target }) => target.name).join(', ')} come from two runs of the model.`,
      );
    }
    const found = [
      ...(near.length > 0 ? await bySeries(near, input, warn) : []),
      ...(far.length > 0 ? byModel(far, input) : []),
    ];
    return pairs.map((pair) => found[[...near, ...far].indexOf(pair)]);
  },
});
