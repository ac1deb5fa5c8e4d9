import * as v from 'valibot';
import { channelIndex } from '../../science/analysis/axis-values';
import { boxDetail, type BoxDetail } from '../../science/analysis/box-detail';
import { breakDown, type Bin } from '../../science/analysis/breakdown';
import { overview, type Overview } from '../../science/analysis/overview';
import {
  channelScatter,
  type ChannelScatter,
  type ChannelStatistics,
} from '../../science/analysis/statistics';
import type { Leg } from '../../science/calibration/leg';
import { METHOD } from '../../science/methods/method-options';
import type { Method } from '../../science/methods/predictor';
import type { Table } from '../../science/numerics/columns';
import { defineCall } from '../call';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { boxPixels } from './box-pixels';
import { AXIS, BINNING, CHANNEL_NAME } from './result-options';
import { finalLeg, runStatistics } from './run-analysis';

/** In place of the run's own. */
const method = v.optional(METHOD);

async function loadChannel(input: {
  runId: string;
  channel: string;
  method?: Method;
}): Promise<[Leg, number]> {
  const leg = await finalLeg(await loadRun(input.runId), input.method);
  return [leg, channelIndex(leg, input.channel)];
}

/** One channel's bias in bins along one axis. Bins under `minCount` boxes (50, or 5 across the scan) are left out. */
export const breakdown = defineCall({
  takes: [RUN_ID],
  options: { channel: CHANNEL_NAME, by: AXIS, method, ...BINNING },
  handle: async (input): Promise<Bin[]> => breakDown(...(await loadChannel(input)), input.by, input).bins,
});

/** Every axis at once, with the map of ΔTb and the number of bins hidden. */
export const breakdowns = defineCall({
  takes: [RUN_ID],
  options: { channel: CHANNEL_NAME, method, ...BINNING },
  handle: async (input): Promise<Overview> => overview(...(await loadChannel(input)), input),
});

export const channelBoxes = defineCall({
  takes: [RUN_ID],
  options: { channel: CHANNEL_NAME, method },
  handle: async (input): Promise<ChannelScatter> => channelScatter(...(await loadChannel(input))),
});

/** For each channel that has a bias: median, Gaussian fit, gain, and the trends that betray a fault. */
export const statistics = defineCall({
  takes: [RUN_ID],
  options: { method },
  handle: async (input): Promise<ChannelStatistics[]> =>
    runStatistics(await loadRun(input.runId), input.method),
});

/** The state, steps and pixels of the box in one row of the `boxes` table. */
export const inspectBox = defineCall({
  takes: [RUN_ID],
  options: { row: v.number('a row of the boxes table'), method },
  async handle({ runId, row, method }): Promise<BoxDetail & { pixels: Table }> {
    const loaded = await loadRun(runId);
    const detail = boxDetail(await finalLeg(loaded, method), row);
    return { ...detail, pixels: await boxPixels(runId, loaded.legs.length - 1, row) };
  },
});
