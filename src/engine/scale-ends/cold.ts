import * as v from 'valibot';
import { PERIODS } from '../../science/analysis/periods';
import { differenceOfCold, type ColdDifference } from '../../science/analysis/scale-ends/cold-difference';
import type { ColdReference } from '../../science/analysis/scale-ends/cold-reference';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { oneOf } from '../../science/options/schema';
import { TIME_WINDOW } from '../../science/options/time-window';
import { MODEL } from '../../science/physics/model';
import { defineCall } from '../call';
import type { Director } from '../director';

const OPTIONS = { period: v.optional(oneOf(PERIODS)), model: v.optional(MODEL), ...TIME_WINDOW };

/** The lower bound of one sensor's ocean Tb, for each channel and period, and its drift. */
export const coldReference = defineCall({
  options: { sensor: SENSOR_LABEL, ...OPTIONS },
  handle: (options, director: Director): Promise<ColdReference> => director.run('readColdReference', options),
});

/** The target's biases at the cold end, from each sensor's cold reference less its simulated one. */
export const coldDifference = defineCall({
  options: { reference: SENSOR_LABEL, target: SENSOR_LABEL, ...OPTIONS },
  async handle({ reference, target, ...options }, director: Director): Promise<ColdDifference> {
    const both = await Promise.all([
      director.run('readColdReference', { ...options, sensor: reference }),
      director.aside.run('readColdReference', { ...options, sensor: target }),
    ]);
    return differenceOfCold(...both);
  },
});
