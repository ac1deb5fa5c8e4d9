import { beforeAll, describe, expect, test } from 'vitest';
import { addSwath } from '../../src/engine/files/ingest';
import { addFile, engine } from '../support/engine';
import { lacksShared, sharedFile, sharedText } from '../support/shared';
import { swathOfRows } from '../support/swaths';
import {
  addSharedCampaign,
  addSimulated,
  calibrate,
  CHANNELS,
  isNearVapourLine,
  usable,
} from './calibrating';

/** The limits on σ are those of the default method. */
function expectCovered(run, truthK) {
  const channels = usable(run);
  expect(channels.map(({ name }) => name).sort()).toEqual(Object.keys(truthK).sort());
  const covered = channels.filter(
    ({ name, deltaK, uncertaintyK }) => Math.abs(deltaK - truthK[name]) <= 2 * uncertaintyK,
  );
  expect(covered.length / channels.length).toBeGreaterThanOrEqual(0.9);
  if (run.settings.method !== 'taylor') return;
  for (const channel of channels) {
    expect(channel.uncertaintyK, channel.name).toBeLessThanOrEqual(isNearVapourLine(channel) ? 1.5 : 0.5);
  }
}

const termK = (run, name, id) =>
  run.channels.find((channel) => channel.name === name).budget.find((term) => term.id === id).sigmaK;

describe('on simulated campaigns', () => {
  const offsetsOf = (name, stepK) =>
    Object.fromEntries(CHANNELS[name].map(({ ghz, pol }, index) => [`${ghz}${pol}`, stepK * (index - 3)]));
  const negated = (offsetsK) =>
    Object.fromEntries(Object.entries(offsetsK).map(([name, offsetK]) => [name, -offsetK]));
  const sensor = (name, offsetsK = {}, orbit = {}) => ({
    name,
    channels: CHANNELS[name],
    faults: { offsetsK },
    orbit,
  });

  test.each([
    ['in the tropics', { seed: 2, days: 0.3 }, { nodeLocalHours: 17.8 }],
    ['in another season', { seed: 5, days: 0.3, start: '2008-10-02T00:00:00Z' }, {}],
  ])('2σ covers the true error %s, direct and chained', async (_, options, orbit) => {
    const [ofTmi, ofAmsre] = [offsetsOf('TMI', 0.9), offsetsOf('AMSR-E', -0.6)];
    const sensors = [{ name: 'WindSat' }, sensor('TMI', ofTmi, orbit), sensor('AMSR-E', ofAmsre)];
    const [reference, via, target] = await addSimulated({ ...options, sensors });
    expectCovered(await calibrate({ reference, target: via }), negated(ofTmi));
    expectCovered(await calibrate({ reference, via, target }), negated(ofAmsre));
  });

  // σ comes from the published errors of today's line, and R98's width lies nearly three of those away.
  test.each([
    [{ gases: 'R98' }, 3],
    [{ vapourWidthScale: 1.05, vapourContinuumScale: 1.1 }, 2],
  ])('every tie point covers a world whose vapour follows %o, within %i σ', async (model, sigmas) => {
    const [reference, target] = await addSimulated({
      model,
      days: 0.3,
      sensors: [{ name: 'WindSat' }, sensor('TMI')],
    });
    const { id: runId, channels } = await calibrate({ reference, target });
    // The other physics must matter, or this would test nothing.
    expect(Math.abs(channels.find(isNearVapourLine).deltaK)).toBeGreaterThan(0.3);
    for (const { channel, points } of await engine.tiePoints(runId)) {
      expect(points).toHaveLength(3);
      for (const { deltaK, uncertaintyK } of points)
        expect(Math.abs(deltaK), channel).toBeLessThan(sigmas * uncertaintyK);
    }
    for (const { name, gainSlope } of await engine.statistics(runId))
      expect(gainSlope.standsOut, name).toBe(false);
  });

  test('match-ups in a narrow band of latitude draw a warning', async () => {
    const sensors = [{ name: 'WindSat' }, sensor('TMI', {}, { nodeLocalHours: 17.8 })];
    const [reference, target] = await addSimulated({ days: 0.2, sensors });
    expect((await calibrate({ reference, target })).warnings.join()).toMatch(/narrow range of latitude/);
  });
});

test('a single box takes its sampling error from its pixels', async () => {
  const rows = [209, 210, 211].map((tbK, index) => ({ lat: 0.1 + index / 10, lon: -150.5, '37V': tbK }));
  for (const label of ['A', 'B']) await addSwath(label, swathOfRows(label, rows));
  const run = await calibrate({ reference: 'A', target: 'B' });
  expect(termK(run, '37V', 'sampling')).toBeCloseTo(Math.sqrt(2 / 3), 3);
  expect(run.warnings.join()).toMatch(/all lie in one place/);
});

describe.skipIf(lacksShared)('on the shared campaign', () => {
  let direct, chain, truthK;
  beforeAll(async () => {
    const [reference, via, target] = await addSharedCampaign();
    [direct, chain] = [
      { reference, target: via },
      { reference, via, target },
    ];
    truthK = JSON.parse(sharedText('campaign', 'truth.json')).delta_k;
  });

  test('2σ covers the true error, direct and chained', async () => {
    expectCovered(await calibrate(direct), truthK.TMI);
    expectCovered(await calibrate(chain), truthK['AMSR-E']);
  });

  test("a chain's first leg has the budget of that pair calibrated alone", async () => {
    const [{ legs }, { channels }] = [await calibrate(chain), await calibrate(direct)];
    expect(channels[0].budget.length).toBeGreaterThan(5);
    expect(legs[0].channels).toEqual(channels);
  });

  test.each(['double-difference', 'regression', 'spectral-ratio'])(
    '2σ covers the true error of %s',
    async (method) => {
      expectCovered(await calibrate({ ...direct, method }), truthK.TMI);
    },
  );

  test('the terms add in quadrature, and six crossings are said to be too few', async () => {
    const run = await calibrate(direct);
    for (const { budget, uncertaintyK } of run.channels) {
      expect(Math.hypot(...budget.map(({ sigmaK }) => sigmaK))).toBeCloseTo(uncertaintyK, 12);
    }
    expect(run.warnings.join()).toMatch(/too few crossings.*spatial blocks/);
    expect(run.warnings.join()).not.toMatch(/narrow/);
  });

  test('the terms follow the physics and the inputs', async () => {
    const usual = await calibrate(direct);
    const changed = await calibrate({ ...direct, eiaUncertaintyDeg: 0.3, referenceUncertaintyK: 0.4 });
    // The sea's V rises by a little over 2 K per degree near 53°.
    expect(termK(usual, '10.65V', 'angle')).toBeGreaterThan(0.2);
    expect(termK(usual, '10.65V', 'angle')).toBeLessThan(0.27);
    expect(termK(changed, '10.65V', 'angle') / termK(usual, '10.65V', 'angle')).toBeCloseTo(3, 1);
    expect([termK(usual, '37H', 'reference'), termK(changed, '37H', 'reference')]).toEqual([0, 0.4]);
    for (const id of ['profile', 'gases'])
      expect(termK(usual, '21.3V', id)).toBeGreaterThan(20 * termK(usual, '37V', id));
  });

  test('a historical method’s own error widens its uncertainty', async () => {
    const [current, historical] = [
      await calibrate(direct),
      await calibrate({ ...direct, method: 'taylor-2008' }),
    ];
    const worstK = (run) => Math.max(...usable(run).map(({ name }) => termK(run, name, 'method')));
    expect(worstK(historical)).toBeGreaterThan(2 * worstK(current));
  });

  // Last, since the fields stay loaded.
  test('weather profiles shrink the profile term, and 2σ still covers', async () => {
    const before = await calibrate(direct);
    await addFile(sharedFile('samples', 'grib', 'gfs_20111008_f072_complex.grib2'), {});
    const after = await calibrate(direct);
    expect(termK(after, '21.3V', 'profile')).toBeLessThan(0.5 * termK(before, '21.3V', 'profile'));
    expectCovered(after, truthK.TMI);
  });
});
