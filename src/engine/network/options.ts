import * as v from 'valibot';
import { PERIODS } from '../../science/analysis/periods';
import { RUN_CHOICES, SENSOR_LABEL } from '../../science/calibration/settings';
import { oneOf, type OptionsSchema } from '../../science/options/schema';

const SOME_LABELS = 'a list of one or more labels of loaded sensors';

export const NETWORK_OPTIONS = {
  reference: SENSOR_LABEL,
  targets: v.optional(v.pipe(v.array(SENSOR_LABEL, SOME_LABELS), v.minLength(1, SOME_LABELS))),
  period: v.optional(oneOf(PERIODS)),
  ...RUN_CHOICES,
};

export type NetworkOptions = v.InferOutput<OptionsSchema<typeof NETWORK_OPTIONS>>;
