import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { getPayload } from '../../src/store/budget';
import { write } from '../../src/store/database';
import { updateFiles } from '../../src/store/records';
import { addFile, engine } from '../support/engine';
import {
  addReference,
  biasOf,
  CAMPAIGN,
  cleanRun,
  freshWorkspace,
  idsOf,
  namesIn,
  orbits,
  PAIR,
  reload,
  renaming,
  series,
  worstGapK,
} from './tables';

let clean, tmi;
beforeEach(async () => {
  [clean, { tmi }] = [await cleanRun(), await orbits()];
});

const labels = async () => (await engine.sensors()).map(({ label }) => label);
const as = (sensor) => () => ({ sensor });
const SHORT = {
  'tb_10.65V': 'tb_10V',
  'tb_10.65H': 'tb_10H',
  'tb_19.35V': 'tb_19V',
  'tb_19.35H': 'tb_19H',
  'tb_21.3V': 'tb_21V',
};

describe('relabelling', () => {
  test.each(['at hand', 'as version 0.1.0 stored it'])(
    'a table to TMI gives tb_19H its 19.35 GHz, with the table %s',
    async (state) => {
      await addReference();
      // Without the table, angles that belonged to no channel cannot come back.
      const angles =
        state === 'at hand' ? {} : { 'eia_10.65': 'eia_10', 'eia_19.35': 'eia_19', 'eia_21.3': 'eia_21' };
      const reports = await engine.addFiles(series('mine', tmi, renaming({ ...SHORT, ...angles })), {
        sensor: 'Mine',
      });
      expect(namesIn(reports[0])).toContain('19H');
      await engine.match({ reference: 'WindSat', target: 'Mine' });
      reload();
      for (const { id } of state === 'at hand' ? [] : reports) {
        const payload = { ...(await getPayload(id)), original: undefined };
        await write((transaction) => transaction.objectStore('payloads').put(payload, id));
        await updateFiles([id], (record) => ({ ...record, howRead: undefined }));
      }
      await engine.relabelFiles(idsOf(reports), 'TMI');
      expect(worstGapK(await engine.calibrate(PAIR), clean)).toBeLessThan(0.01);
    },
  );

  test('keeps the instrument and the ranking, and the old label still finds the sensor', async () => {
    const [a] = await engine.addFiles([series('a', tmi, as('TMI a'))[0], series('b', tmi, as('TMI b'))[0]]);
    await engine.relabelFiles([a.id], 'Zeta');
    expect(await engine.sensors()).toMatchObject([
      { label: 'Zeta', id: 'TMI a', instrument: 'TMI' },
      { label: 'TMI b' },
    ]);
    expect((await engine.match({ reference: 'TMI a', target: 'TMI b' })).pairs).toBeGreaterThan(0);
    await engine.changeReading([a.id], { windUnit: 'knots' });
    expect(await labels()).toEqual(['Zeta', 'TMI b']);
  });

  test('merges two instruments only when told to, and the run then says so', async () => {
    const reference = await addReference();
    const [first, second] = await engine.addFiles(series('tmi', tmi));
    await expect(engine.relabelFiles([first.id], 'WindSat')).rejects.toThrow(/would merge TMI and WindSat/);
    await engine.relabelFiles([second.id], 'Part');
    await engine.relabelFiles([second.id], 'TMI');
    await engine.relabelFiles([reference[0].id], 'TMI', { merge: true });
    expect((await engine.calibrate(PAIR)).warnings.join()).toMatch(
      /label TMI merges (TMI and WindSat|WindSat and TMI)/,
    );
  });

  test('keeps a tuning with its sensor, and a simulation with its truth', async () => {
    const { sensors, files } = await engine.simulateCampaign({
      ...CAMPAIGN,
      days: 0.5,
      scanStep: 4,
      pixelStep: 4,
    });
    const [ofReference, ofTarget] = sensors.map((label) =>
      idsOf(files.filter(({ sensor }) => sensor === label)),
    );
    const { id } = await engine.tune({ sensor: sensors[1] });
    // The two even exchange their labels.
    await engine.relabelFiles(ofTarget, 'Target');
    await engine.relabelFiles(ofReference, sensors[1]);
    const pair = { reference: sensors[1], target: 'Target' };
    expect(await engine.tunings()).toMatchObject([{ id, sensor: 'Target' }]);
    await expect(engine.calibrate({ ...pair, model: { tuning: id } })).rejects.toThrow(
      /was fitted on Target/,
    );
    const { corrections } = await engine.evaluateTuning({ sensor: 'Target', model: { tuning: id } });
    await engine.saveTuning({ sensor: 'Target', model: { tuning: id }, corrections });

    await engine.removeFiles(ofTarget.slice(0, 1));
    const again = await engine.simulateCampaign({ ...CAMPAIGN, days: 0.5, scanStep: 4, pixelStep: 4 });
    expect([again.sensors, await labels()]).toEqual(Array(2).fill([pair.reference, pair.target]));
    const planted = await engine.plantedOffsets((await engine.calibrate(pair)).id);
    expect([planted.note, planted.channels.length]).toEqual([undefined, clean.channels.length]);
  });

  test("works on the release's workspace", async () => {
    await addFile(new File([readFileSync('test/fixtures/workspace-v1.zip')], 'workspace.zip'));
    const [before] = await engine.sensors();
    const own = (await engine.files()).filter(({ sensor }) => sensor === before.label);
    expect((await engine.reading(own[0].id)).channels.map(({ name }) => name)).toEqual(namesIn(own[0]));
    await engine.relabelFiles(idsOf(own), 'Zeta');
    expect((await engine.sensors())[0]).toMatchObject({ label: 'Zeta', channels: before.channels });
  });
});

describe("a sensor of the user's own", () => {
  const band = (ghz, bandwidthMhz, pols = 'VH') =>
    [...pols].map((pol) => ({ ghz, pol, bandwidthMhz, eiaDeg: 53.65, noiseK: 0.7 }));
  const OWN = {
    name: 'Pathfinder',
    channels: [
      ...band(10.65, 100),
      ...band(19.35, 500),
      ...band(21.3, 200, 'V'),
      ...band(37, 2000),
      ...band(85.5, 3000),
    ],
  };
  const bare = (row) => ({
    ...renaming({ ...SHORT, sensor: '' })(row),
    ...Object.fromEntries(
      Object.keys(row)
        .filter((key) => key.startsWith('eia'))
        .map((key) => [key, undefined]),
    ),
  });

  test('gives its files their frequencies, passbands, angles and noise, and travels as JSON', async () => {
    const eiaDeg =
      tmi.flat().reduce((sum, row) => sum + Number(row.eia ?? row['eia_19.35']), 0) / tmi.flat().length;
    await engine.defineSensor({ ...OWN, channels: OWN.channels.map((channel) => ({ ...channel, eiaDeg })) });
    const json = await engine.exportDefinedSensor('pathfinder');
    expect(JSON.parse(await json.text())).toMatchObject({ format: 'tiepoint-sensor', version: 1 });
    freshWorkspace();
    await addReference();
    await engine.addFiles([...series('pathfinder', tmi, bare), new File([json], 'own.json')]);
    const own = (await engine.sensors()).find(({ label }) => label.startsWith('Pathfinder'));
    expect(own.channels[2]).toMatchObject({ name: '19.35V', bandwidthMhz: 500, noiseK: 0.7 });
    const run = await engine.calibrate({ reference: 'WindSat', target: own.label });
    expect(Math.abs(biasOf(run, '19.35H') - biasOf(clean, '19.35H'))).toBeLessThan(0.3);
  });

  test('serves files that were loaded before it, follows an edit, and leaves them its copy', async () => {
    await addFile(series('x', tmi, bare)[0], { sensor: 'Pathfinder 1' });
    await engine.defineSensor(OWN);
    await engine.defineSensor({
      ...OWN,
      channels: OWN.channels.map((channel) => ({ ...channel, noiseK: 2 })),
    });
    await engine.removeDefinedSensor(OWN.name);
    expect(await engine.definedSensors()).toEqual([]);
    const [sensor] = await engine.sensors();
    expect([sensor.label, sensor.definition, sensor.channels[2]]).toMatchObject([
      'Pathfinder 1',
      'Pathfinder',
      { name: '19.35V', noiseK: 2 },
    ]);
  });

  test.each([
    [{ version: 2 }, /newer Tiepoint/],
    [{ name: 'tmi' }, /catalogue's/],
    [{ channels: [] }, /Set channels to a list/],
    [{ channels: [{ ghz: 18700, pol: 'V' }] }, /channels\[0\].ghz/],
    [{ channels: band(37, 100, 'VV') }, /37V twice/],
  ])('is refused with %j', async (change, message) => {
    const file = new File(
      [JSON.stringify({ format: 'tiepoint-sensor', version: 1, ...OWN, ...change })],
      'own.json',
    );
    expect(await addFile(file)).toMatchObject({ status: 'refused', message: expect.stringMatching(message) });
  });
});
