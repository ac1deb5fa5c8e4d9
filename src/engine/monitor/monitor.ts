import * as v from 'valibot';
import { PERIODS } from '../../science/analysis/periods';
import { RUN_OPTIONS, SENSOR_LABEL } from '../../science/calibration/settings';
import { oneOf, type OptionsSchema } from '../../science/options/schema';
import { defineCall } from '../call';
import type { Director } from '../director';
import { drawSensorPixels } from './draw-pixels';
import type { Monitoring } from './monitor-sensor';

const { start, end, model, screens, windDirection, eiaDeg } = RUN_OPTIONS;

const OPTIONS = {
  sensor: SENSOR_LABEL,
  period: v.optional(oneOf(PERIODS)),
  ...{ start, end, model, screens, windDirection, eiaDeg },
  channel: v.optional(v.string('the name of a channel, such as "37V"')),
};

export type MonitorOptions = v.InferOutput<OptionsSchema<typeof OPTIONS>>;

/** Observed less simulated for one sensor whose pixels have a known state. */
export const monitor = defineCall({
  options: OPTIONS,
  async handle(options, director: Director): Promise<Monitoring> {
    await drawSensorPixels(options.sensor, options, director.part(0, 0.7, 'Reading pixels'));
    return director.part(0.7, 1, 'Simulating them').run('monitorSensor', options);
  },
});
