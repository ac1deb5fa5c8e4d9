import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import {
  DEFINITION_FIELDS,
  definitionKey,
  findDefinition,
  parseDefinition,
  type SensorDefinition,
} from '../../science/sensors/definition';
import type { FileRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { deleteDefinition, listDefinitions, putDefinition } from '../../store/sensor-definitions';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { canReadAgain, namesOf } from './file-content';
import { jsonFile } from './json-file';

const SENSOR_NAME = argument('name', v.string('a name from definedSensors()'));

async function storedDefinition(name: string): Promise<SensorDefinition> {
  const found = (await listDefinitions()).find((one) => definitionKey(one.name) === definitionKey(name));
  if (found) return found;
  throw new TiepointError(
    'not-found',
    `No sensor is defined as "${name}". Take a name from definedSensors().`,
  );
}

/** The definition that a file should now be read with, if that is not the one that it was read with. */
function newDefinition(record: FileRecord, definitions: SensorDefinition[]): SensorDefinition | undefined {
  const { swath, howRead, options, status, madeHere } = record;
  if (status !== 'ok' || !swath || madeHere) return undefined;
  const { definition, instrument, label } = swath.sensor;
  const isProduct = instrument && swath.grids[0].name !== 'Table';
  const naming = definition ?? options.instrument ?? (isProduct ? '' : label);
  const wanted = findDefinition(naming, definitions);
  return JSON.stringify(wanted) === JSON.stringify(howRead?.definition) ? undefined : wanted;
}

/** Reads again the files whose sensor has been defined or redefined. Returns a warning for those that cannot be. */
export async function applyDefinitions(director: Director): Promise<string[]> {
  const definitions = await listDefinitions();
  const stale = (await listFiles()).flatMap((record) => {
    const definition = newDefinition(record, definitions);
    return definition ? { record, change: { instrument: definition.name } } : [];
  });
  const left = await director.each(stale, async ({ record, change }, ofFile) => {
    const report =
      (await canReadAgain(record)) &&
      (await ofFile.run('readAgain', { id: record.id, change, isRemembered: false }));
    return report && report.status === 'ok' ? [] : record;
  });
  const unchanged = left.flat();
  return unchanged.length > 0
    ? [
        `These files could not be read again, and stay as they were: ${namesOf(unchanged)}. Drop them, then save the sensor again.`,
      ]
    : [];
}

/** By name. */
export const definedSensors = defineCall({ handle: listDefinitions });

/** Saves a sensor that the catalogue lacks, in the place of one of the same name. It serves files whose label has the name. */
export const defineSensor = defineCall({
  options: DEFINITION_FIELDS,
  async handle(given, director: Director): Promise<SensorDefinition & { warnings: string[] }> {
    const definition = parseDefinition(given);
    await putDefinition(definition);
    return { ...definition, warnings: await applyDefinitions(director) };
  },
});

/** Files that were read with it keep their own copy. */
export const removeDefinedSensor = defineCall({
  takes: [SENSOR_NAME],
  handle: async ({ name }): Promise<void> => deleteDefinition((await storedDefinition(name)).name),
});

/** `addFiles` opens the result again. */
export const exportDefinedSensor = defineCall({
  takes: [SENSOR_NAME],
  handle: async ({ name }): Promise<Blob> => jsonFile(await storedDefinition(name)),
});
