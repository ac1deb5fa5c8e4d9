import { axisValues, channelIndex } from '../../science/analysis/axis-values';
import { breakDown, type Bin } from '../../science/analysis/breakdown';
import { TiepointError } from '../../science/errors';
import { mean } from '../../science/numerics/moments';
import { sensorId } from '../../science/sensors/channel';
import { isFaulty, type Faults } from '../../science/simulator/faults';
import { plantedDeltaK } from '../../science/simulator/planted';
import { getPreference } from '../../store/records';
import { defineCall } from '../call';
import { AXIS, CHANNEL_NAME, MIN_COUNT } from '../results/result-options';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { truthKey, type Truth } from './granule-files';

export interface Planted {
  /** `deltaK` has the sign of the run's: the amount to add to the target. NaN where the run has no result. */
  channels: { name: string; deltaK: number }[];
  faults: Faults;
  /** Why the run should not find exactly this. */
  note?: string;
}

export interface PlantedBin extends Bin {
  plantedK: number;
}

async function plantedBoxes(runId: string): Promise<{ faults: Faults; deltaK: Float64Array[] } | undefined> {
  const { run, legs, estimation } = await loadRun(runId);
  const truth = await getPreference<Truth>(truthKey(sensorId(run.legs[legs.length - 1].target)));
  if (!truth) return undefined;
  const deltaK = plantedDeltaK(truth.sensor, truth.startMs, legs[legs.length - 1], estimation.model);
  return { faults: truth.sensor.faults, deltaK };
}

/** What a perfect calibration would find. Undefined unless the run's reference and target were simulated here. */
export const plantedOffsets = defineCall({
  takes: [RUN_ID],
  async handle({ runId }): Promise<Planted | undefined> {
    const { run, legs } = await loadRun(runId);
    const label = sensorId(run.legs[0].reference);
    const [reference, boxes] = [await getPreference<Truth>(truthKey(label)), await plantedBoxes(runId)];
    if (!reference || !boxes) return undefined;
    const campaignOf = (sensor: string): string | undefined => sensor.split(' ').at(-1);
    const note =
      campaignOf(label) !== campaignOf(sensorId(run.legs[legs.length - 1].target))
        ? 'The two sensors come from different simulations, which may not share their weather.'
        : isFaulty(reference.sensor.faults)
          ? 'The reference has faults too. They add to what is found; only the target’s are shown as planted.'
          : undefined;
    const channels = legs[legs.length - 1].channels.map(({ name }, c) => ({
      name,
      deltaK: mean(boxes.deltaK[c]),
    }));
    return { channels, faults: boxes.faults, note };
  },
});

/** The bins of `breakdown`, each with the ΔTb that was planted in its boxes. */
export const plantedBreakdown = defineCall({
  takes: [RUN_ID],
  options: { channel: CHANNEL_NAME, by: AXIS, minCount: MIN_COUNT },
  async handle({ runId, ...options }): Promise<PlantedBin[]> {
    const boxes = await plantedBoxes(runId);
    if (!boxes)
      throw new TiepointError(
        'unsuitable',
        'The target of this run was not simulated here. Use breakdown() instead.',
      );
    const { legs } = await loadRun(runId);
    const leg = legs[legs.length - 1];
    const channel = channelIndex(leg, options.channel);
    const values = axisValues(leg, channel, options.by);
    return breakDown(leg, channel, options.by, { minCount: options.minCount }).bins.map((bin) => {
      const inBin = (_: number, row: number): boolean =>
        values[row] === bin.from || (values[row] > bin.from && values[row] < bin.to);
      return { ...bin, plantedK: mean(boxes.deltaK[channel].filter(inBin)) };
    });
  },
});
