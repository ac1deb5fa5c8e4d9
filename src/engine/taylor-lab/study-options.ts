import * as v from 'valibot';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { SCENE_COUNT, SEED, TAYLOR_VARIANTS } from '../../science/methods/lab/lab-options';
import { METHOD_OPTIONS } from '../../science/methods/method-options';
import { defaultedNumbers, oneOf, optionalNumbers } from '../../science/options/schema';
import { FIXED_CHANNELS } from '../../science/physics/channel-options';
import { MODEL } from '../../science/physics/model';
import { RUN_ID } from '../runs/saved-runs';

export const SENSOR_CHOICE = v.lazy((given) =>
  Array.isArray(given) ? FIXED_CHANNELS : v.string('a catalogue sensor, or a list of channels'),
);

export const VARIANT = {
  method: v.optional(oneOf(TAYLOR_VARIANTS), 'taylor'),
  model: v.optional(MODEL),
  methodOptions: v.optional(METHOD_OPTIONS),
};

export const STUDY = { from: SENSOR_CHOICE, to: SENSOR_CHOICE, ...VARIANT };

export const SCENE_CHOICE = {
  ...optionalNumbers({ count: SCENE_COUNT }),
  ...defaultedNumbers({ seed: SEED }),
  runId: v.optional(RUN_ID.schema),
  sensor: v.optional(SENSOR_LABEL),
};
