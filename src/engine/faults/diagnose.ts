import { diagnosisOf } from '../../science/analysis/faults/diagnosis';
import type { Diagnosis } from '../../science/analysis/faults/fault';
import type { Feed } from '../../science/analysis/faults/geolocation';
import { checkHeldOut, type HeldOutCheck } from '../../science/analysis/faults/held-out';
import type { ChannelCorrection } from '../../science/analysis/faults/tables';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { defineCall, type Context } from '../call';
import { sensorFiles } from '../files/sensor-files';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { readCoasts } from './read-coasts';
import { runFaults } from './run-faults';

const PAIRS_GONE =
  'The scan’s finer pattern: this run’s pairs are gone, so whole boxes stand in. Add its files and calibrate again.';

/** The faults of a run's target that stand out. */
export const diagnose = defineCall({
  takes: [RUN_ID],
  async handle({ runId }, { progress }: Context): Promise<Diagnosis> {
    const { evidence, fit, lacksPairs, feeds } = await runFaults(await loadRun(runId), progress);
    const whyNoCoasts = feeds
      ? 'the files show too few coasts.'
      : 'the target’s files are not in the store. Add them again.';
    return diagnosisOf(evidence, fit, feeds ?? [], [
      ...(lacksPairs ? [PAIRS_GONE] : []),
      ...(feeds?.length ? [] : [`Geolocation: ${whyNoCoasts}`]),
    ]);
  },
});

/** The tables that `applyCorrection` adds with `kind: 'faults'`. */
export const faultTables = defineCall({
  takes: [RUN_ID],
  async handle({ runId }, { progress }: Context): Promise<ChannelCorrection[]> {
    return (await runFaults(await loadRun(runId), progress)).fit.channels.map(({ correction }) => correction);
  },
});

/** ΔTb before and after that correction, on crossings that its fit did not use. */
export const checkCorrection = defineCall({
  takes: [RUN_ID],
  async handle({ runId }, { progress }: Context): Promise<HeldOutCheck> {
    return checkHeldOut((await runFaults(await loadRun(runId))).evidence, progress);
  },
});

/** How far one sensor's positions are off. It needs no run. */
export const geolocation = defineCall({
  options: { sensor: SENSOR_LABEL },
  handle: async ({ sensor }, { progress }: Context): Promise<Feed[]> =>
    readCoasts(await sensorFiles(sensor), progress),
});
