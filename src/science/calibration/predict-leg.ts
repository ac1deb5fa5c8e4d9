import type { BoxChannel, Boxes } from '../collocation/boxes';
import { unpredictable, type ChannelPrediction } from '../methods/predictor';
import { predictorFor } from '../methods/predictors';
import { OUTSIDE_BANDS } from '../methods/sources';
import { rowsWhere } from '../numerics/columns';
import { bandOf, HIGH_BAND, seesIce } from '../sensors/bands';
import { identityOfChannel } from '../sensors/channel';
import { STATE_VARIABLES } from '../state/retrieval/variables';
import { ORIGINS, type FoundState } from './find-state';
import { isClearAtHighFrequency } from './high-frequency-screen';
import type { Estimation, Leg, LegChannel, LegInput } from './leg';
import { surveyWarnings } from './survey-warnings';
import { viewsOf } from './views';

export function whyUnusable(channel: BoxChannel): string | undefined {
  if (channel.tbK.length === 0) return 'No box passed the screens.';
  if (channel.tbK.some((tbK, box) => Number.isFinite(tbK + channel.eiaDeg[box]))) return undefined;
  return channel.tbK.some(Number.isFinite)
    ? 'The target has no incidence angle for it. Give one in the settings.'
    : 'The target has no valid Tb for it in any kept box.';
}

function compare(
  boxes: Boxes,
  channel: BoxChannel,
  prediction: ChannelPrediction,
  isClear: (source: BoxChannel) => (box: number) => boolean,
): LegChannel {
  const { tbK: predictedK, ...rest } = prediction;
  const source = boxes.reference.channels.find(({ name }) => name === rest.sources[0]);
  const isScreened = source !== undefined && (seesIce(channel) || seesIce(source));
  const passes = isScreened ? isClear(source) : (): boolean => true;
  const deltaK = predictedK.map((tbK, box) => (passes(box) ? tbK - channel.tbK[box] : NaN));
  const whyNone = isScreened
    ? `No box passed the screen for cloud and ice above ${HIGH_BAND.lowGhz} GHz.`
    : 'No kept box has both this channel and its source.';
  const reason = rest.reason ?? (deltaK.some(Number.isFinite) ? undefined : whyNone);
  return {
    ...identityOfChannel(channel),
    ...rest,
    reason,
    observedK: channel.tbK,
    predictedK,
    deltaK,
  };
}

export function countOrigins({ origin }: FoundState): Leg['origins'] {
  const count = (column: Float64Array): [string, number][] =>
    ORIGINS.map((name, index) => [name, rowsWhere(column.length, (box) => column[box] === index).length]);
  return Object.fromEntries(
    STATE_VARIABLES.map((variable) => [variable, Object.fromEntries(count(origin[variable]))]),
  ) as Leg['origins'];
}

/** Predicts each target channel in each box, and compares it with what the target saw. */
export async function predictLeg(input: LegInput, found: FoundState, estimation: Estimation): Promise<Leg> {
  const { settings, model, cache } = estimation;
  const { boxes } = input;
  const { scenes } = found;
  const reasons = boxes.target.channels.map((channel) =>
    bandOf(channel) ? whyUnusable(channel) : OUTSIDE_BANDS,
  );
  const isSource = (_: unknown, index: number): boolean => !whyUnusable(boxes.reference.channels[index]);
  const to = viewsOf(input, 'target').filter((_, index) => !reasons[index]);
  const prediction =
    to.length === 0
      ? { channels: [], warnings: [] }
      : await predictorFor(settings.method).predict({
          from: viewsOf(input, 'reference').filter(isSource),
          tb: boxes.reference.channels.filter(isSource).map(({ tbK }) => tbK),
          to,
          scenes,
          model,
          options: settings.methodOptions,
          cache,
        });
  const channels = boxes.target.channels.map((channel, index) => {
    const reason = reasons[index];
    const predicted = reason
      ? unpredictable(boxes.length, reason)
      : prediction.channels[to.findIndex(({ name }) => name === channel.name)];
    return compare(boxes, channel, predicted, (source) =>
      isClearAtHighFrequency(
        { side: boxes.reference, channel: source },
        { side: boxes.target, channel },
        found.state.cloudMm,
        settings.screens,
      ),
    );
  });
  const warnings = [...found.warnings, ...prediction.warnings, ...surveyWarnings(input, settings)];
  return { boxes, state: found.state, scenes, origins: countOrigins(found), channels, warnings };
}
