import * as v from 'valibot';
import { channelIndex } from '../../science/analysis/axis-values';
import { USUAL_SCENES_K, type GainLine } from '../../science/analysis/scale-ends/gain-line';
import {
  betweenPoints,
  oceanBias,
  withWarmPoints,
  type ChannelTiePoints,
  type TiePoint,
} from '../../science/analysis/tiepoints';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { TiepointError } from '../../science/errors';
import { finiteNumber } from '../../science/options/schema';
import { defineCall } from '../call';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { landPointsOf } from './land-points';
import { CHANNEL_NAME } from './result-options';
import { fittedLeg, runGainLines, runTiePoints } from './run-analysis';

const SCENE_TB = finiteNumber('a brightness temperature in kelvin');

/** The correction and its uncertainty where the target observes `sceneTbK`. */
export const biasAt = defineCall({
  takes: [RUN_ID],
  options: { channel: CHANNEL_NAME, sceneTbK: SCENE_TB },
  async handle(input): Promise<TiePoint & { rangeK: [number, number] }> {
    const loaded = await loadRun(input.runId);
    const leg = lastLeg(loaded);
    const channel = channelIndex(leg, input.channel);
    const { reason } = leg.channels[channel];
    if (reason) throw new TiepointError('unsuitable', `${input.channel} has no bias in this run. ${reason}`);
    const { rangeK, at } = oceanBias(await fittedLeg(loaded), channel);
    const points = withWarmPoints(
      rangeK.map(at),
      (await landPointsOf(input.runId)).filter((point) => point.channel === input.channel),
    );
    const isOcean = input.sceneTbK >= rangeK[0] && input.sceneTbK <= rangeK[1];
    return {
      ...(isOcean ? at(input.sceneTbK) : betweenPoints(points, input.sceneTbK)),
      rangeK: [points[0].sceneTbK, points[points.length - 1].sceneTbK],
    };
  },
});

export const tiePoints = defineCall({
  takes: [RUN_ID],
  handle: async ({ runId }): Promise<ChannelTiePoints[]> => runTiePoints(await loadRun(runId)),
});

/** For each channel with a land point: one straight line through ocean and land, read at `scenesK`. */
export const gainLines = defineCall({
  takes: [RUN_ID],
  options: { scenesK: v.optional(v.array(SCENE_TB, 'a list, such as [150, 280]'), USUAL_SCENES_K) },
  handle: async ({ runId, scenesK }): Promise<GainLine[]> => runGainLines(await loadRun(runId), scenesK),
});
