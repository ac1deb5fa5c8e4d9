import { describe, expect, test } from 'vitest';
import { DEFAULT_STATE } from '../../src/science/methods/lab/lab-options';
import { sensorSteps } from '../../src/science/methods/lab/sensor-steps';
import { sceneOf } from '../../src/science/methods/lab/study';
import { modelSteps } from '../../src/science/methods/model-runs';
import { chooseSources } from '../../src/science/methods/sources';
import { resolveModel } from '../../src/science/physics/model';
import { ownRows } from '../physics/support';
import { below40, channel, mean, sensor, trial } from './trial';

const RADTB = resolveModel({ preset: 'radtb-2008' });

function sourcesOf(from, to, options = {}, tb = from.map(() => [200])) {
  const { choices, warnings } = chooseSources({ from, to, tb, options });
  const names = choices.map((choice, at) => [to[at].name, choice.reason ?? from[choice.index].name]);
  return { ...Object.fromEntries(names), warnings };
}

describe('the source rule', () => {
  test('gives the pairs of Table 5.2', () => {
    expect(sourcesOf(sensor('WindSat'), sensor('TMI', below40))).toEqual({
      ...{ '10.65V': '10.7V', '10.65H': '10.7H', '19.35V': '18.7V', '19.35H': '18.7H' },
      ...{ '21.3V': '18.7V', '37V': '37V', '37H': '37H', warnings: [] },
    });
  });

  test('gives the pairs of Table 5.3', () => {
    expect(sourcesOf(sensor('TMI'), sensor('AMSR', below40))).toEqual({
      ...{ '6.925V': '10.65V', '6.925H': '10.65H', '10.65V': '10.65V', '10.65H': '10.65H' },
      ...{ '18.7V': '19.35V', '18.7H': '19.35H', '23.8V': '21.3V', '23.8H': '19.35H' },
      ...{ '36.5V': '37V', '36.5H': '37H', warnings: [] },
    });
  });

  test('yields to the user, passes over a dead channel, and gives a reason where there is none', () => {
    const [from, to] = [sensor('WindSat'), sensor('TMI')];
    expect(sourcesOf(from, to, { sources: { '21.3V': '23.8V' } })['21.3V']).toBe('23.8V');
    const dead = sourcesOf(
      from,
      to,
      {},
      from.map(({ name }) => [name === '18.7V' ? NaN : 200]),
    );
    expect(dead['21.3V']).toBe('23.8V');
    expect(dead.warnings.join()).toMatch(/no data for 18.7V/);
    expect(dead['85.5V']).toMatch(/no V-polarised channel with data between 80 and 92 GHz/);
  });
});

describe('with radtb-2008', () => {
  test('the model’s steps meet the printed Tables 5.2–5.3', () => {
    const rows = ownRows('tables_5_2_5_3').map(Object.values);
    expect(rows).toHaveLength(25);
    for (const row of rows) {
      const [step, pol, fromGhz, toGhz, fromDeg, toDeg, printedK] = row;
      const pair = { source: channel(fromGhz, pol, fromDeg), target: channel(toGhz, pol, toDeg) };
      const [[stepK]] = modelSteps([pair], sceneOf(DEFAULT_STATE), RADTB);
      const limitK = step === 'angle' ? 0.5 : toGhz === 23.8 ? 7 : 2.5;
      expect(Math.abs(stepK - printedK), row.join()).toBeLessThan(limitK);
    }
  });
});

describe('the 2008 variants', () => {
  // From a separate implementation: R98 gases, a 2 km vapour scale height, and the WM2000 sea with no scattered sky.
  const model = resolveModel({ gases: 'R98', sea: 'WM2000', scatteredSky: false, humidity: 'fixed' });
  // The category nearest to the state for which those errors were found.
  const state = { sstC: 16, windMs: 0, vapourMm: 30, cloudMm: 0.1 };

  test.each([
    ['taylor-2008', 'WindSat', '19.35H', 0, 0.05],
    ['taylor-2008', 'WindSat', '21.3V', -0.09, 0.05],
    ['taylor-2008', 'TMI', '6.925H', 1.1, 0.2],
    ['taylor-2008', 'TMI', '23.8H', -9.4, 0.6],
    ['taylor-2008', 'TMI', '23.8V', -0.51, 0.1],
    ['taylor-global', 'WindSat', '19.35H', 1.9, 0.2],
    ['taylor-global', 'WindSat', '21.3V', 1.6, 0.2],
    ['taylor-global', 'TMI', '23.8H', 2.0, 0.2],
    ['taylor-global', 'TMI', '36.5H', 2.4, 0.2],
  ])('%s from %s errs at %s by %d K', async (method, from, target, errorK, toleranceK) => {
    // That implementation knows single frequencies only.
    const narrow = (channels) => channels.map((one) => ({ ...one, bandwidthMhz: undefined }));
    const to = narrow(sensor(from === 'TMI' ? 'AMSR' : 'TMI', ({ name }) => name === target));
    const {
      steps: [step],
    } = await sensorSteps({ method, from: narrow(sensor(from)), to, model }, state);
    expect(Math.abs(step.frequencyStepK - step.modelFrequencyStepK - errorK)).toBeLessThan(toleranceK);
  });

  test('give one step to a whole category, and are linear in angle', async () => {
    const scenes = {
      sstC: [15, 17.5, 16],
      windMs: [4, 6, 5],
      vapourMm: [29.5, 30.5, 30],
      cloudMm: [0.08, 0.12, 0.1],
    };
    const to = [channel(19.35, 'V', [52, 52, 49])];
    const { frequencyStepK, angleStepK } = (
      await trial('taylor-2008', [channel(18.7, 'V', 55)], to, { scenes })
    ).channels['19.35V'];
    expect(frequencyStepK[1]).toBe(frequencyStepK[0]);
    expect(angleStepK[2]).toBeCloseTo(2 * angleStepK[0], 9);
  });

  test('report their own error, and leave out the 80–92 GHz band', async () => {
    const { channels, errors } = await trial('taylor-2008', sensor('TMI'), sensor('AMSR'));
    expect(channels['23.8H'].methodErrorK).toBeLessThan(-3);
    expect(channels['23.8H'].methodErrorK).toBeCloseTo(mean(errors['23.8H']), 1);
    expect(channels['89V'].reason).toMatch(/covers conical channels at 4–41 GHz/);
  });
});
