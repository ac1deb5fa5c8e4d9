import * as v from 'valibot';
import type { ReadOptions } from '../../formats/read-options';
import { byName, someText } from '../../science/options/schema';
import { argument } from '../call';

export const FILE_ID = argument('fileId', v.string('an id from files()'));
export const FILE_IDS = argument(
  'fileIds',
  v.array(FILE_ID.schema, 'an array of ids, as files() lists them'),
);

export const NEW_LABEL = v.pipe(someText('some text, such as "TMI"'), v.trim());

const ANSWER = v.optional(v.string('some text'));

export const READ_OPTIONS = {
  sensor: v.optional(NEW_LABEL),
  mapping: v.optional(byName(v.string('a name in the file'), "columns by role, such as { lat: 'Y' }")),
  dateOrder: ANSWER,
  timeUnit: ANSWER,
  utcOffset: ANSWER,
  latUnit: ANSWER,
  lonUnit: ANSWER,
  tbUnit: ANSWER,
  eiaUnit: ANSWER,
  sstUnit: ANSWER,
  windUnit: ANSWER,
  vapourUnit: ANSWER,
  cloudUnit: ANSWER,
  rainUnit: ANSWER,
  airTempUnit: ANSWER,
  pressureUnit: ANSWER,
  windEastUnit: ANSWER,
  windNorthUnit: ANSWER,
  azimuthUnit: ANSWER,
  iceFractionUnit: ANSWER,
} satisfies Record<keyof ReadOptions, unknown>;
