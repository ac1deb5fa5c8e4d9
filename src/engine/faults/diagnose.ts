import { diagnosisOf } from '../../science/analysis/faults/diagnosis';
import type { Diagnosis } from '../../science/analysis/faults/fault';
import type { Geolocation } from '../../science/analysis/faults/geolocation';
import { checkHeldOut, type HeldOutCheck } from '../../science/analysis/faults/held-out';
import type { ChannelCorrection } from '../../science/analysis/faults/tables';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import type { SwathRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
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
    const loaded = await loadRun(runId);
    const { evidence, fit, hasPairs } = await runFaults(loaded, (fraction) => progress(0.5 * fraction));
    const ids = new Set(loaded.run.inputs.filter(({ role }) => role === 'target').map(({ id }) => id));
    const records = (await listFiles()).filter(
      ({ id, status }) => ids.has(id) && status === 'ok',
    ) as SwathRecord[];
    const geolocations = await readCoasts(records, (fraction) => progress(0.6 + 0.4 * fraction));
    const whyNoCoasts =
      records.length > 0 ? 'the files show too few coasts.' : 'the target’s files have been removed.';
    const wasPaired = loaded.run.settings.matching !== 'state';
    return diagnosisOf(evidence.leg, fit, geolocations, [
      ...(wasPaired && !hasPairs ? [PAIRS_GONE] : []),
      ...(geolocations.length > 0 ? [] : [`Geolocation: ${whyNoCoasts}`]),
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
  handle: async ({ sensor }, { progress }: Context): Promise<Geolocation[]> =>
    readCoasts(await sensorFiles(sensor), progress),
});
