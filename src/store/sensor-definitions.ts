import { definitionKey, SENSOR_VERSION, type SensorDefinition } from '../science/sensors/definition';
import { write } from './database';
import { preferencesUnder, setPreference } from './records';

const PREFIX = `sensors/${SENSOR_VERSION}/`;

/** By name. */
export async function listDefinitions(): Promise<SensorDefinition[]> {
  return (await preferencesUnder<SensorDefinition>(PREFIX)).map(([, definition]) => definition);
}

export function putDefinition(definition: SensorDefinition): Promise<void> {
  return setPreference(PREFIX + definitionKey(definition.name), definition);
}

export function deleteDefinition(name: string): Promise<void> {
  return write((transaction) => transaction.objectStore('preferences').delete(PREFIX + definitionKey(name)));
}
