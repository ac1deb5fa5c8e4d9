import * as v from 'valibot';
import type { ReadOptions } from '../../formats/read-options';
import { badOption } from '../../science/options/parse';
import { findInstrument } from '../../science/sensors/catalogue';
import { findDefinition } from '../../science/sensors/definition';
import { listDefinitions } from '../../store/sensor-definitions';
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
  instrument: ANSWER,
  channels: v.optional(
    byName(v.string('the name of a channel'), "new names by old, such as { '19V': '19.35V' }"),
  ),
  swath: ANSWER,
  humidityUnit: ANSWER,
  heightUnit: ANSWER,
  salinityUnit: ANSWER,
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

export async function checkInstrument({ instrument }: ReadOptions): Promise<void> {
  if (!instrument || instrument === 'none' || findInstrument(instrument)) return;
  if (findDefinition(instrument, await listDefinitions())) return;
  throw badOption(
    'instrument',
    `No sensor is known as "${instrument}". Name one of the catalogue, or define it first, or give none.`,
  );
}
