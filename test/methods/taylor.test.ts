import { describe, expect, test } from 'vitest';
import { randomStates, randomWeather } from '../../src/science/methods/random-scenes';
import { categoryCentres, DEFAULT_GRID } from '../../src/science/methods/taylor/categories';
import { segmentSeries } from '../../src/science/methods/taylor/segments';
import { fitToScenes, namedCoefficients } from '../../src/science/methods/taylor/series';
import { buildTable } from '../../src/science/methods/taylor/tables';
import { taylor } from '../../src/science/methods/taylor/taylor';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { worst } from '../physics/support';
import { below40, channel, MILD_OCEAN, rms, sensor, trial } from './trial';

const limitK = (name) => (/^(23.8H|89)/.test(name) ? 0.2 : 0.1);

function expectWithin(errors, limit) {
  for (const [name, errorK] of Object.entries(errors)) expect(rms(errorK), name).toBeLessThan(limit(name));
}

describe.each(['scenes', 'tables'])(
  'against the exact model, with coefficients from %s',
  (taylorCoefficients) => {
    test.each([
      ['WindSat', 'TMI', 5, below40],
      ['TMI', 'AMSR', 5, undefined],
      ['GMI', 'AMSR2', -2, undefined],
    ])('%s to %s, down to %d °C', async (from, to, lowestSstC, keep) => {
      const scenes = randomStates(200, 11, { ...MILD_OCEAN, lowestSstC });
      const { errors } = await trial('taylor', sensor(from), sensor(to, keep), {
        scenes,
        options: { taylorCoefficients },
      });
      expectWithin(errors, limitK);
    });
  },
);

test('it holds across both bands and all of 49–57°', async () => {
  const from = [channel(7, 'H', 49), channel(18, 'H', 57), channel(30, 'H', 51), channel(81, 'H', 56)];
  const frequencies = [4, 5.5, 9, 12, 15, 20, 21, 22, 22.235, 22.7, 24.5, 27, 34, 41, 80, 87, 92];
  const to = frequencies.map((ghz, at) => channel(ghz, 'H', 49 + ((at * 3.7) % 8)));
  expectWithin((await trial('taylor', from, to)).errors, () => 0.1);
});

test('many scenes, each with its own angles, keep their rows', async () => {
  const count = 20_000;
  const angles = (period) =>
    Float64Array.from({ length: count }, (_, row) => 50 + (6 * (row % period)) / period);
  const [from, to] = [[channel(18.7, 'V', angles(7))], [channel(19.35, 'V', angles(11))]];
  const [scenes, model] = [randomStates(count, 3, MILD_OCEAN), resolveModel()];
  const [sourceK, targetK] = simulateTb([...from, ...to], scenes, model);
  const { channels } = await taylor.predict({ from, to, tb: [sourceK], scenes, model });
  expect(channels[0].tbK.filter((tbK, row) => Math.abs(tbK - targetK[row]) < 0.2)).toHaveLength(count);
});

test('scenes that the tables do not describe are fitted one by one, even when tables are asked for', async () => {
  const options = { taylorCoefficients: 'tables' };
  const pair = [[channel(19.35, 'H')], [channel(23.8, 'H', 55)]];
  const stormy = { sstC: [20], windMs: [30], vapourMm: [78], cloudMm: [0.7] };
  for (const scenes of [randomWeather(30, 2, resolveModel()), stormy]) {
    expectWithin((await trial('taylor', ...pair, { scenes, options })).errors, () => 0.03);
  }
});

describe('a scene with a profile and no columns', () => {
  const zKm = Array.from({ length: 26 }, (_, km) => km);
  const profile = {
    zKm,
    pHpa: zKm.map((km) => 1013 * Math.exp(-km / 7.5)),
    tK: zKm.map((km) => Math.max(210, 295 - 6 * km)),
    rhoGm3: zKm.map((km) => 9 * Math.exp(-km / 3)),
  };
  const scenes = { sstC: [22], windMs: [6], profiles: [profile] };
  const pair = [[channel(18.7, 'V', 55)], [channel(21.3, 'V')]];

  test('gets coefficients of its own', async () => {
    const { errors } = await trial('taylor', ...pair, { scenes, options: { taylorCoefficients: 'tables' } });
    expectWithin(errors, () => 0.03);
  });

  test('is sorted into a category by the profile’s vapour in the 2008 variants', async () => {
    const { channels } = await trial('taylor-global', ...pair, { scenes });
    expect(channels['21.3V'].frequencyStepK[0]).toBeGreaterThan(20);
  });
});

test('the wind’s direction enters for each sensor’s own look', async () => {
  const scenes = { sstC: [20], windMs: [14], vapourMm: [20], cloudMm: [0] };
  const [upwind, downwind] = [0, 180].map((deg) => channel(37, 'V', 53, { windDirectionDeg: [deg] }));
  const { channels, errors } = await trial('taylor', [upwind], [downwind], { scenes });
  expect(channels['37V'].angleStepK[0]).toBeLessThan(-1);
  expectWithin(errors, () => 0.02);
});

test('an angle outside 49–57° is bridged by the model, with a warning', async () => {
  const { errors, warnings } = await trial('taylor', [channel(19.35, 'V', 45)], [channel(18.7, 'V')]);
  expectWithin(errors, () => 0.02);
  expect(warnings.join()).toMatch(/outside 49–57°/);
});

test('the closed-form atmosphere has no spectrum, and is refused with the remedy', async () => {
  const model = resolveModel({ atmosphere: 'WM2000' });
  const { channels } = await trial('taylor', [channel(18.7, 'V')], [channel(23.8, 'V')], { model });
  expect(channels['23.8V'].reason).toMatch(/layered atmosphere/);
});

test.each([{}, { preset: 'radtb-2008' }])(
  'a table holds what a fit at each category on its own gives, for %o',
  (options) => {
    const [segment, model] = [{ lowGhz: 21.4, highGhz: 21.95 }, resolveModel(options)];
    const table = buildTable(segment, model);
    for (const pol of ['V', 'H']) {
      const [fitted] = fitToScenes([segmentSeries(segment, pol)], categoryCentres(DEFAULT_GRID), model);
      for (const [name, column] of namedCoefficients(fitted))
        expect(worst(table[pol + name].map((value, row) => value - Math.fround(column[row]))), name).toBe(0);
    }
  },
);
