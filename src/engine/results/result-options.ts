import * as v from 'valibot';
import { AXIS_IDS, type Filters } from '../../science/analysis/axes';
import { PERIODS } from '../../science/analysis/periods';
import { finiteNumber, FLAG, oneOf, optionsOf, type Schema } from '../../science/options/schema';
import { ISO_TEXT } from '../../science/options/time';

export const CHANNEL_NAME = v.string('the name of a target channel, such as "37V"');
export const AXIS = oneOf(AXIS_IDS);
export const MIN_COUNT = v.optional(finiteNumber('a number of boxes, 0 or more', (count) => count >= 0));

const RANGE = v.custom<[number, number]>(
  (range) =>
    Array.isArray(range) &&
    range.length === 2 &&
    range.every((end) => typeof end === 'number') &&
    range[0] <= range[1],
  '[low, high], two numbers in rising order',
);

const NAMED_PERIODS = v.array(optionsOf({ name: v.string('some text'), start: ISO_TEXT, end: ISO_TEXT }));

export const BINNING = {
  minCount: MIN_COUNT,
  width: v.optional(finiteNumber('a number above 0, in the unit of the axis', (width) => width > 0)),
  period: v.optional(v.lazy((given) => (Array.isArray(given) ? NAMED_PERIODS : oneOf(PERIODS)))),
  filters: v.optional(
    optionsOf(Object.fromEntries(AXIS_IDS.map((axis) => [axis, v.optional(RANGE)]))) as Schema<Filters>,
  ),
  limited: v.optional(FLAG),
};
