import { expect, test } from 'vitest';
import { adjustNetwork } from '../../src/science/analysis/network/adjust';
import { unknownOf, type Link } from '../../src/science/analysis/network/link';
import { tabulate } from '../../src/science/analysis/network/table';
import { moments } from '../../src/science/numerics/moments';
import { seededRandom } from '../../src/science/numerics/random';

const ANCHOR = { reference: 'R', referenceUncertaintyK: 0 };
const TRUTH_K = { R: 0, A: 1, B: -2, C: 0.5 };

/** A link in one channel, such as "RA", that errs by `errorK`. */
function link(
  [reference, target]: string,
  { errorK = 0, ownK = 0.1, sharedK = {}, tiltK = 0, timeMs = 0 } = {},
): Link {
  const deltaK = TRUTH_K[target] - TRUTH_K[reference] + errorK;
  return {
    ...{ reference, target, matching: 'ocean', runId: reference + target, kept: 100, warnings: [] },
    referenceChannels: ['37V'],
    channels: [{ name: '37V', n: 100, deltaK, sources: ['37V'] }],
    response: {
      gains: [[1]],
      sharedK,
      tiltsK: { reference: { stated: [tiltK], nominal: [0] }, target: { stated: [-tiltK], nominal: [0] } },
      referenceInStateK: [],
      ownK2: [[ownK ** 2]],
      scene: { timeMs, tbK: { reference: [200], target: [200] }, slopes: [0] },
    },
  };
}

const estimateOf = (links: Link[], sensor: string, anchor = ANCHOR) =>
  adjustNetwork(links, anchor).estimates.get(unknownOf(sensor, '37V'));

test('a triangle of equal links shares its closure in thirds, as in levelling', () => {
  const links = [link('RA'), link('RB', { errorK: 0.3 }), link('AB')];
  expect(estimateOf(links, 'A').deltaK).toBeCloseTo(1.1, 9);
  expect(estimateOf(links, 'B').deltaK).toBeCloseTo(-1.8, 9);
  expect(estimateOf(links, 'B').uncertaintyK).toBeCloseTo(0.1 * Math.sqrt(2 / 3), 9);
  const [{ routes, channels }] = adjustNetwork(links, ANCHOR).loops;
  expect(routes.map((route) => route.join(''))).toEqual(['RB', 'RAB']);
  expect(channels[0]).toMatchObject({
    closureK: expect.closeTo(-0.3),
    errorK: expect.closeTo(0.173, 3),
    standsOut: false,
  });
});

test('an error that two routes share is not averaged down, and a middle sensor’s pointing cancels', () => {
  const small = { ownK: 0.01, tiltK: 0.3 };
  const gas = { ...small, sharedK: { gas: [0.4] } };
  const links = [link('RA', gas), link('RB', gas), link('AB', small)];
  expect(estimateOf(links, 'B').uncertaintyK).toBeCloseTo(0.5, 3);
  expect(estimateOf([links[0], links[2]], 'B').uncertaintyK).toBeCloseTo(0.5, 3);
  expect(estimateOf(links, 'B', { ...ANCHOR, referenceUncertaintyK: 1.2 }).uncertaintyK).toBeCloseTo(1.3, 3);
  expect(adjustNetwork(links, ANCHOR).loops[0].channels[0].errorK).toBeLessThan(0.15);
});

test('over many draws the stated uncertainty is the scatter, and is below the best route’s', () => {
  const random = seededRandom(1);
  const draws = Array.from({ length: 600 }, () => {
    const gas = random.normal(0, 1);
    const drawn = (ends: string, ownK: number, gasK: number): Link =>
      link(ends, { ownK, sharedK: { gas: [gasK] }, errorK: random.normal(gas * gasK, ownK) });
    return estimateOf([drawn('RA', 0.1, 0.2), drawn('RB', 0.25, 0.1), drawn('AB', 0.15, -0.05)], 'B');
  });
  const [joint, single] = [draws, draws.map((draw) => draw.single)].map(
    (some) => moments(some.map(({ deltaK }) => deltaK)).std,
  );
  expect(Math.abs(joint / draws[0].uncertaintyK - 1)).toBeLessThan(0.1);
  expect(joint).toBeLessThan(0.92 * single);
});

test('a fault that one loop shows widens the uncertainties, and one that several loops trace is left out', () => {
  const triangle = [link('RA'), link('RB'), link('AB', { errorK: 3 })];
  expect(adjustNetwork(triangle, ANCHOR).loops[0].channels[0]).toMatchObject({
    closureK: expect.closeTo(3),
    standsOut: true,
  });
  const doubted = estimateOf(triangle, 'B');
  expect(Math.abs(doubted.deltaK + 2)).toBeLessThan(doubted.uncertaintyK);

  for (const faulty of ['RA', 'AB', 'RC']) {
    const links = ['RA', 'RB', 'AB', 'RC', 'AC', 'BC'].map((ends) =>
      link(ends, { errorK: ends === faulty ? 3 : 0 }),
    );
    for (const sensor of 'ABC') {
      const { deltaK, uncertaintyK } = estimateOf(links, sensor);
      expect(Math.abs(deltaK - TRUTH_K[sensor]), faulty + sensor).toBeLessThan(0.02);
      expect(uncertaintyK, faulty + sensor).toBeLessThan(0.11);
    }
  }
});

test('a step is marked under a large common error, but not where a route with another error takes over', () => {
  const targets = [
    { sensor: { label: 'A', simulated: false }, channels: [{ name: '37V', ghz: 37, pol: 'V' as const }] },
  ];
  const stepOf = (laterSharedK: Record<string, number[]>) => {
    const periods = Array.from({ length: 120 }, (_, month) => {
      const timeMs = Date.UTC(2020, month);
      const options = month < 66 ? { sharedK: { gas: [1] } } : { sharedK: laterSharedK, errorK: 0.8 };
      const links = [link('RA', { ...options, ownK: 0.03, timeMs })];
      return { start: new Date(timeMs).toISOString(), links, failures: [], present: ['A'], chains: {} };
    });
    return tabulate(periods, targets, ANCHOR).trends[0].step;
  };
  expect(stepOf({ gas: [1] })).toMatchObject({
    sizeK: expect.closeTo(0.8),
    time: expect.stringMatching(/^2025-06/),
  });
  expect(stepOf({ analysis: [1] })).toBeUndefined();
});
