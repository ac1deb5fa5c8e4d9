import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/science/methods/methods';
import { predictorFor } from '../../src/science/methods/predictors';
import { randomStates } from '../../src/science/methods/random-scenes';
import { fromLog, toLog } from '../../src/science/methods/regression/logarithm';
import { simulateTb } from '../../src/science/physics/simulate';
import { below40, channel, EXACT, mean, MILD_OCEAN, MODEL, rms, sensor, trial } from './trial';

const [WINDSAT, TMI] = [sensor('WindSat'), sensor('TMI', below40)];
const scenes = randomStates(40, 5, MILD_OCEAN);
const observed = () => simulateTb(WINDSAT, scenes, MODEL);
const predict = (method, tb, rest = {}) =>
  predictorFor(method).predict({ from: WINDSAT, to: TMI, tb, scenes, model: MODEL, ...rest });

describe.each(METHODS.map(({ id }) => id))('%s', (method) => {
  test('leaves a channel as it is when nothing differs', async () => {
    const tb = observed().map((column) => column.map((tbK) => tbK + 1.25));
    const { channels } = await predict(method, tb, { to: WINDSAT });
    expect(channels.map(({ tbK }) => tbK)).toEqual(tb);
  });

  test('gives NaN for a scene whose source is missing, and for no other', async () => {
    const tb = observed();
    tb[WINDSAT.findIndex(({ name }) => name === '18.7H')][3] = NaN;
    const { tbK } = (await predict(method, tb)).channels[TMI.findIndex(({ name }) => name === '19.35H')];
    expect([...tbK.keys()].filter((row) => Number.isNaN(tbK[row]))).toEqual([3]);
  });

  test('follows the observed Tb, not the simulated', async () => {
    const warmer = await predict(
      method,
      observed().map((column) => column.map((tbK) => tbK + 2)),
    );
    (await predict(method, observed())).channels.forEach(({ tbK }, at) => {
      expect(Math.abs(mean(warmer.channels[at].tbK) - mean(tbK) - 2)).toBeLessThan(0.5);
    });
  });
});

test('the double difference is exact, and gives the simulated Tb behind both single differences', async () => {
  const { errors, channels } = await trial('double-difference', WINDSAT, TMI, { scenes, model: EXACT });
  for (const errorK of Object.values(errors)) expect(rms(errorK)).toBeLessThan(1e-9);
  const [sourceK, targetK] = simulateTb(
    [WINDSAT.find(({ name }) => name === '18.7V'), TMI.find(({ name }) => name === '21.3V')],
    scenes,
    EXACT,
  );
  expect(channels['21.3V'].simulated).toEqual({ sourceK, targetK });
});

describe('regression', () => {
  test('comes within the noise of one pixel, and its terms and seed matter', async () => {
    const errorsWith = async (options) => (await trial('regression', WINDSAT, TMI, { options })).errors;
    const both = await errorsWith({});
    for (const errorK of Object.values(both)) expect(rms(errorK)).toBeLessThan(0.3);
    expect(await errorsWith({ regressionSeed: 1 })).toEqual(both);
    expect(await errorsWith({ regressionSeed: 2 })).not.toEqual(both);
    expect(rms((await errorsWith({ regressionTerms: 'linear' }))['21.3V'])).toBeGreaterThan(
      rms(both['21.3V']),
    );
  });

  test('leans less on a source that is said to be noisy', async () => {
    const responseK = async (noiseK) => {
      const from = WINDSAT.map((one) => (one.name === '18.7V' ? { ...one, noiseK } : one));
      const shifted = observed().map((column, at) =>
        column.map((tbK) => tbK + Number(from[at].name === '18.7V')),
      );
      const [after, before] = await Promise.all(
        [shifted, observed()].map((tb) => predict('regression', tb, { from })),
      );
      return mean(after.channels[2].tbK) - mean(before.channels[2].tbK);
    };
    expect(await responseK(3)).toBeLessThan((await responseK(0.1)) / 4);
  });

  test('uses only the chosen channels', async () => {
    const { channels } = await trial('regression', WINDSAT, TMI, {
      options: { regressionChannels: ['23.8V'] },
    });
    expect(channels['21.3V'].sources).toEqual(['18.7V', '23.8V']);
  });

  test('stays finite at and above 285 K, and warns that it has left its ensemble', async () => {
    for (const tbK of [100, 279, 285, 310]) expect(fromLog(toLog(tbK))).toBeCloseTo(tbK, 9);
    expect(toLog(200)).toBe(Math.log(85));
    const { channels, warnings } = await predict(
      'regression',
      observed().map((column) => column.fill(285, 0, 1).fill(300, 1, 2)),
    );
    expect(channels.every(({ tbK }) => tbK.every(Number.isFinite))).toBe(true);
    expect(warnings.join()).toMatch(/In 2 of 40 scenes a Tb lies outside/);
  });
});

describe('the spectral ratio', () => {
  test('is equations 2.5 and 2.6', async () => {
    const [from, to] = [[channel(18.7, 'V'), channel(23.8, 'V')], [channel(21.3, 'V')]];
    const [one, two, target] = simulateTb([...from, ...to], scenes, MODEL);
    const ratio = (mean(target) - mean(one)) / (mean(two) - mean(one));
    const tb = [one.map((tbK) => tbK + 1), two.map((tbK) => tbK - 2)];
    const [{ tbK }] = (await predict('spectral-ratio', tb, { from, to })).channels;
    tbK.forEach((value, row) => expect(value).toBeCloseTo(tb[0][row] + ratio * (tb[1][row] - tb[0][row]), 6));
  });

  test('warns when it extrapolates, and not when it interpolates', async () => {
    expect((await trial('spectral-ratio', TMI, [channel(23.8, 'H', 55)])).warnings.join()).toMatch(
      /amplifies the noise/,
    );
    expect((await trial('spectral-ratio', WINDSAT, TMI)).warnings).toEqual([]);
  });

  test('takes a step in angle from the other polarisation', async () => {
    const { channels, errors } = await trial('spectral-ratio', TMI, [channel(36.5, 'V', 55)]);
    expect(channels['36.5V'].sources).toEqual(['37V', '37H']);
    expect(rms(errors['36.5V'])).toBeLessThan(0.4);
  });

  test('says so when there is no second source', async () => {
    const { channels } = await trial('spectral-ratio', [channel(18.7, 'V')], [channel(21.3, 'V')]);
    expect(channels['21.3V'].reason).toMatch(/needs a second V-polarised channel/);
  });
});
