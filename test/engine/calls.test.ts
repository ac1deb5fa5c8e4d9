import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { addFile, engine } from '../support/engine';

const FIXTURE = new File([readFileSync('test/fixtures/workspace-v1.zip')], 'workspace-v1.zip');
const rejection = (pending) =>
  pending.then(
    () => ({}),
    (error) => error,
  );
const V37 = { ghz: 37, pol: 'V', eiaDeg: 53 };
const SCENES = { sstC: [15], windMs: [7], vapourMm: [30], cloudMm: [0] };

let old;
beforeAll(async () => {
  await addFile(FIXTURE);
  [old] = await engine.runs();
});

describe('an unknown option', () => {
  const ARGUMENTS = {
    addFiles: [[]],
    removeFiles: [[]],
    changeReading: [[]],
    relabelFiles: [[], 'label'],
    exportCsv: ['id', 'biases'],
    exportNetcdf: ['id', 'boxes'],
    exportConstellation: ['id', 'biases'],
    linkFiles: [[]],
    setStorageBudget: [1],
    summariseProfile: [{ zKm: [0, 9], pHpa: [1000, 300], tK: [290, 230], rhoGm3: [9, 0] }],
  };

  test.each(Object.keys(engine))('is refused by %s', async (name) => {
    // Whatever else a call takes before its options is text.
    const tries = [0, 1, 2].map((count) => ARGUMENTS[name] ?? Array(count).fill('text'));
    const errors = await Promise.all(tries.map((args) => rejection(engine[name](...args, { knd: 1 }))));
    expect(errors.map(({ code, details }) => [code, details?.option])).toContainEqual(['bad-option', 'knd']);
  });

  test.each([
    [
      'channels[0].offsetGhz',
      () => engine.simulate({ channels: [{ ...V37, offsetGhz: 3 }], scenes: SCENES }),
    ],
    [
      'methodOptions.source',
      () =>
        engine.predict({
          from: [V37],
          to: [V37],
          tb: [[200]],
          scenes: SCENES,
          methodOptions: { source: {} },
        }),
    ],
    ['inputs.sst', () => engine.modelSpectrum({ inputs: { sst: 3 } })],
    ['inputs.sstC', () => engine.modelSpectrum({ inputs: { sstC: 290 } })],
    ['filters.salt', () => engine.breakdown('id', { channel: '37V', by: 'wind', filters: { salt: [0, 1] } })],
    ['signal', () => engine.runs({ signal: true })],
  ])('or a bad value is named where it lies: %s', async (option, call) => {
    expect(await rejection(call())).toMatchObject({ code: 'bad-option', details: { option } });
  });
});

describe('a run of the release', () => {
  test('is marked, and is not served as new', async () => {
    const fresh = await engine.calibrate(old.settings);
    expect(old.earlierVersion).toBe(true);
    expect(fresh.id).not.toBe(old.id);
    expect(fresh.algorithm).toMatch(/^\w{10}$/);
    expect(await engine.runs()).toEqual([fresh, old]);
    expect(await (await engine.exportCsv(fresh.id, 'biases')).text()).toContain(fresh.algorithm);
  });

  test('keeps its own budget in its tie points', async () => {
    for (const { name, meanTbK, uncertaintyK } of old.channels.filter(({ n }) => n > 0)) {
      const found = await engine.biasAt(old.id, { channel: name, sceneTbK: meanTbK });
      expect(found.uncertaintyK).toBeGreaterThanOrEqual(uncertaintyK);
      expect(found.uncertaintyK).toBeLessThan(Math.hypot(uncertaintyK, 0.5));
    }
  });

  test('takes no figure from the new code', async () => {
    for (const call of [
      () => engine.compareMethods(old.id),
      () => engine.statistics(old.id, { method: 'regression' }),
      () => engine.addLandPoints(old.id, { region: 'amazon' }),
    ]) {
      expect((await rejection(call())).code).toBe('earlier-version');
    }
  });

  test('lends its pairs, with a warning, when the files are not at hand', async () => {
    const files = await engine.files();
    await engine.removeFiles(files.map(({ id }) => id));
    await engine.setStorageBudget(0);
    await addFile(FIXTURE);
    const { pairs, warnings } = await engine.calibrate(old.settings);
    expect(pairs).toBe(old.pairs);
    expect(warnings.join()).toMatch(/earlier version.*drop these files again/);
  });
});
