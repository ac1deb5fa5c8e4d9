import { valueAt, type Column } from '../numerics/columns';
import { modelWarnings } from '../physics/warnings';
import { isSamePassband } from '../sensors/channel';
import {
  unpredictable,
  type ChannelPrediction,
  type MethodChannel,
  type PredictionInput,
  type Predictor,
} from './predictor';
import { chooseSources, longStepWarnings } from './sources';

/** A target channel and its main source. */
export interface ChannelPair {
  source: MethodChannel;
  target: MethodChannel;
  sourceTbK: Column;
}

export interface PairedMethod {
  /** Why the method cannot bridge this pair, if it cannot. */
  refusal?(pair: ChannelPair, input: PredictionInput): string | undefined;
  /** One prediction for each pair. */
  predict(
    pairs: ChannelPair[],
    input: PredictionInput,
    warn: (message: string) => void,
  ): ChannelPrediction[] | Promise<ChannelPrediction[]>;
}

/** What all methods share: choosing sources, listing the channels left out, and the model's own warnings. */
export function pairedPredictor(method: PairedMethod): Predictor {
  return {
    async predict(input) {
      const { choices, warnings } = chooseSources(input);
      const planned = choices.map((choice, at): ChannelPair | string => {
        if (choice.reason !== undefined) return choice.reason;
        const pair = {
          source: input.from[choice.index],
          target: input.to[at],
          sourceTbK: input.tb[choice.index],
        };
        return method.refusal?.(pair, input) ?? pair;
      });
      const pairs = planned.filter((plan) => typeof plan !== 'string');
      const predictions = pairs.length
        ? await method.predict(pairs, input, (text) => warnings.push(text))
        : [];
      const channels = planned.map((plan) =>
        typeof plan === 'string'
          ? unpredictable(input.scenes.sstC.length, plan)
          : predictions[pairs.indexOf(plan)],
      );
      pairs.forEach(({ target, sourceTbK }, at) =>
        warnings.push(...longStepWarnings(target.name, predictions[at], sourceTbK)),
      );
      const used = pairs.flatMap(({ source, target }) => [source, target]);
      return {
        channels,
        warnings: [...new Set([...warnings, ...modelWarnings(used, input.scenes, input.model)])],
      };
    },
  };
}

function isSameView({ source, target }: ChannelPair, row: number): boolean {
  return (
    isSamePassband(source, target) &&
    valueAt(source.scanDeg ?? 0, row) === valueAt(target.scanDeg ?? 0, row) &&
    source.pol === target.pol &&
    valueAt(source.eiaDeg, row) === valueAt(target.eiaDeg, row) &&
    Object.is(source.windDirectionDeg?.[row], target.windDirectionDeg?.[row])
  );
}

/** The source's Tb plus its two steps. Takes the step columns over. */
export function steppedPrediction(
  pair: ChannelPair,
  frequencyStepK: Float64Array,
  angleStepK: Float64Array,
): ChannelPrediction {
  const tbK = new Float64Array(frequencyStepK.length);
  for (let row = 0; row < tbK.length; row++) {
    // Not even rounding may separate a channel from itself.
    if (isSameView(pair, row) && Number.isFinite(angleStepK[row])) frequencyStepK[row] = angleStepK[row] = 0;
    tbK[row] = pair.sourceTbK[row] + frequencyStepK[row] + angleStepK[row];
  }
  return { tbK, sources: [pair.source.name], frequencyStepK, angleStepK };
}

export function unseparatedPrediction(tbK: Float64Array, sources: MethodChannel[]): ChannelPrediction {
  const missing = (): Float64Array => new Float64Array(tbK.length).fill(NaN);
  return { tbK, sources: sources.map(({ name }) => name), frequencyStepK: missing(), angleStepK: missing() };
}
