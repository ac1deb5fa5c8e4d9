import { filled } from '../../numerics/columns';
import { companionsOf, observedAtNominal, passThrough, seaOnly } from '../companions';
import { isSameNominalView, nominalViews, type NominalView } from '../nominal-views';
import { pairedPredictor, unseparatedPrediction, type ChannelPair } from '../paired-predictor';
import type { MethodChannel, PredictionInput } from '../predictor';
import { trainedRegression } from './training';

/** A reference may be this far off, and its Tb still count as within the ensemble. */
const RANGE_MARGIN_K = 5;

/** Targets that are predicted from the same sources. */
interface Group {
  sources: MethodChannel[];
  pairs: ChannelPair[];
}

/** In the reference's order. */
function sourcesOf(pair: ChannelPair, input: PredictionInput): MethodChannel[] {
  const chosen = input.options?.regressionChannels;
  const companions = companionsOf(pair, input).filter(({ name }) => chosen?.includes(name) ?? true);
  return input.from.filter((channel) => channel === pair.source || companions.includes(channel));
}

function groupBySources(pairs: ChannelPair[], input: PredictionInput): Group[] {
  const groups = new Map<string, Group>();
  for (const pair of pairs) {
    const sources = sourcesOf(pair, input);
    const key = sources.map((source) => input.from.indexOf(source)).join();
    groups.set(key, { sources, pairs: [...(groups.get(key)?.pairs ?? []), pair] });
  }
  return [...groups.values()];
}

/** Scenes grouped by which sources they have, since a feed with a narrower swath is often missing. */
function rowsByPresence(observedK: Float64Array[]): { present: number[]; rows: number[] }[] {
  const groups = new Map<string, { present: number[]; rows: number[] }>();
  for (let row = 0; row < observedK[0].length; row++) {
    const present = observedK.map((_, at) => at).filter((at) => Number.isFinite(observedK[at][row]));
    const group = groups.get(present.join()) ?? { present, rows: [] };
    groups.set(present.join(), group);
    group.rows.push(row);
  }
  return [...groups.values()].filter(({ present }) => present.length > 0);
}

function predictGroup(
  { sources, pairs }: Group,
  viewOf: (channel: MethodChannel) => NominalView,
  input: PredictionInput,
  warn: (message: string) => void,
): Float64Array[] {
  const observedK = sources.map((source) => observedAtNominal(source, viewOf(source), input));
  const predictedK = pairs.map(() => filled(observedK[0].length, NaN));
  let beyond = 0;
  for (const { present, rows } of rowsByPresence(observedK)) {
    const fitted = trainedRegression({
      sources: present.map((at) => viewOf(sources[at]).channel),
      targets: pairs.map(({ target }) => viewOf(target).channel),
      terms: input.options?.regressionTerms ?? 'both',
      seed: input.options?.regressionSeed ?? 1,
      model: input.model,
    });
    const shiftsK = pairs.map(({ source, target }) =>
      present.includes(sources.indexOf(source)) ? viewOf(target).shiftK : undefined,
    );
    for (const row of rows) {
      const sourcesK = present.map((at) => observedK[at][row]);
      const outside = ([low, high]: number[], at: number): boolean =>
        sourcesK[at] < low - RANGE_MARGIN_K || sourcesK[at] > high + RANGE_MARGIN_K;
      if (fitted.rangesK.some(outside)) beyond++;
      shiftsK.forEach((shiftK, at) => {
        if (shiftK) predictedK[at][row] = fitted.predict(at, sourcesK) + shiftK[row];
      });
    }
  }
  if (beyond > 0) {
    warn(
      `In ${beyond} of ${observedK[0].length} scenes a Tb lies outside the regression's training ensemble.`,
    );
  }
  return predictedK;
}

/** Multi-channel regression after Wilheit and Milman, as in section 2.5.1 of Hong (2008). */
export const regression = pairedPredictor({
  refusal: seaOnly,
  predict(pairs, input, warn) {
    const absent = input.options?.regressionChannels?.filter(
      (name) => !input.from.some((channel) => channel.name === name),
    );
    if (absent?.length)
      warn(`The reference has no data for ${absent.join(', ')}, so the regression goes without.`);
    const channels = pairs.flatMap((pair) => [...sourcesOf(pair, input), pair.target]);
    const viewOf = nominalViews(channels, input.scenes, input.model);
    const predictions = pairs.map((pair) =>
      unseparatedPrediction(passThrough(pair, viewOf(pair.source), viewOf(pair.target)), [pair.source]),
    );
    // Regressing a channel on itself and its neighbours would only mix their calibration errors in.
    const distinct = pairs.filter(({ source, target }) => !isSameNominalView(viewOf(source), viewOf(target)));
    for (const group of groupBySources(distinct, input)) {
      const predictedK = predictGroup(group, viewOf, input, warn);
      group.pairs.forEach((pair, at) => {
        const others = group.sources.filter((source) => source !== pair.source);
        predictions[pairs.indexOf(pair)] = unseparatedPrediction(predictedK[at], [pair.source, ...others]);
      });
    }
    return predictions;
  },
});
