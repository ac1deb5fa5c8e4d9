import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engine } from '../support/engine';

const fixture = (name) => new File([readFileSync(`test/fixtures/${name}`)], name);

test('a mapping and a sensor of version 1 serve a file, and are exported as they came', async () => {
  const table = new File(
    ['time,Y,X,c1\n10/11/2011 06:00,20,-150,200\n10/11/2011 06:01,21,-150,201\n'],
    'obs_0002.csv',
  );
  const [mapping, sensor] = [fixture('mapping-v1.json'), fixture('sensor-v1.json')];
  const [report] = await engine.addFiles([table, mapping, sensor]);
  expect(report).toMatchObject({ status: 'ok', sensor: 'Pathfinder', start: '2011-10-11T06:00:00.000Z' });
  expect(await engine.sensors()).toMatchObject([
    { channels: [{ ghz: 18.7, bandwidthMhz: 200, noiseK: 0.5 }] },
  ]);
  const parsed = async (blob) => JSON.parse(await blob.text());
  expect(await parsed(await engine.exportMapping(report.mappingId))).toEqual(await parsed(mapping));
  expect(await parsed(await engine.exportDefinedSensor('Pathfinder'))).toEqual(await parsed(sensor));
});
