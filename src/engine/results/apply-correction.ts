import * as v from 'valibot';
import { CORRECTION_KINDS } from '../../science/analysis/correction';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { badOption } from '../../science/options/parse';
import { oneOf } from '../../science/options/schema';
import { deleteFiles } from '../../store/budget';
import { getRunRecord, listFiles } from '../../store/records';
import { listSensors } from '../../store/sensor-list';
import { defineCall } from '../call';
import type { Director } from '../director';
import { NEW_LABEL } from '../files/file-options';
import { RUN_ID } from '../runs/saved-runs';
import type { CorrectedSensor } from './correct-sensor';

/** Files that share a label are calibrated together, so a corrected copy never takes one that is in use. */
async function freeLabel(sensor: string, wanted?: string): Promise<string> {
  const taken = new Set(listSensors(await listFiles()).map(({ label }) => label));
  if (wanted && taken.has(wanted))
    throw badOption('label', `A sensor is already labelled "${wanted}". Choose another label.`);
  let label = wanted ?? `${sensor} corrected`;
  for (let copy = 2; taken.has(label); copy++) label = `${sensor} corrected ${copy}`;
  return label;
}

/** Adds a run's correction to every pixel of a sensor, by default its target, and stores that as a new sensor. */
export const applyCorrection = defineCall({
  takes: [RUN_ID],
  options: {
    sensor: v.optional(SENSOR_LABEL),
    label: v.optional(NEW_LABEL),
    kind: v.optional(oneOf(CORRECTION_KINDS), 'tiepoints'),
    otherInstrument: v.optional(oneOf(['warn', 'refuse']), 'warn'),
  },
  async handle({ runId, kind, otherInstrument, ...given }, director: Director): Promise<CorrectedSensor> {
    const sensor = given.sensor ?? (await getRunRecord(runId)).run.settings.target;
    const label = await freeLabel(sensor, given.label);
    try {
      return await director
        .part(0, 1, sensor)
        .run('correctSensor', { runId, sensor, label, kind, otherInstrument });
    } catch (error) {
      // A part of a sensor would pass for the whole.
      await deleteFiles((await listFiles()).filter((file) => file.sensor === label).map(({ id }) => id));
      throw error;
    }
  },
});
