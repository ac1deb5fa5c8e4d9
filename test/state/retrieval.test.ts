import { describe, expect, it } from 'vitest';
import { mean, moments } from '../../src/science/numerics/moments';
import { seededRandom } from '../../src/science/numerics/random';
import { vapourColumnMm } from '../../src/science/physics/atmosphere/profile';
import { takeScenes } from '../../src/science/physics/scenes';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { MAX_MISFIT, retrieveState } from '../../src/science/state/retrieval';
import { bothPols, csvRows, oceanWeather, worst } from '../physics/support';
import { lacksShared } from '../support/shared';

const model = resolveModel();
const WINDSAT = [
  [6.8, 53.5],
  [10.7, 50.3],
  [18.7, 55.9],
  [23.8, 53.5],
  [37, 53.5],
].flatMap(([ghz, eiaDeg]) => bothPols([ghz], eiaDeg));
const SSMI = bothPols([19.35, 22.235, 37, 85.5], 53.1).filter(({ name }) => name !== '22.235H');
const TMI = bothPols([10.65, 19.35, 21.3, 37], 53.3).filter(({ name }) => name !== '21.3H');
const AMSR = bothPols([18.7, 36.5], 55);

const differences = (a, b) => Float64Array.from(a, (value, row) => value - b[row]);

function fit(channels, truth, { offsetsK = [], known = {}, fittedWith = model } = {}) {
  const random = seededRandom(2);
  const tbK = simulateTb(channels, truth, fittedWith).map((column, at) =>
    column.map((value) => value + (offsetsK[at] ?? 0) + random.normal(0, 0.1)),
  );
  return retrieveState({ channels, tbK, known, model: fittedWith });
}

/** The mean error of the step to each target from the nearest source at or below it. */
function stepErrorsK(sources, targets, truth, scenes) {
  return targets.map((target) => {
    const source = sources.findLast(({ ghz, pol }) => pol === target.pol && ghz < target.ghz + 0.7);
    const stepOf = (state) => differences(...simulateTb([target, source], state, model));
    return mean(differences(stepOf(scenes), stepOf(truth)));
  });
}

function era5Profiles() {
  const byId = new Map();
  for (const row of csvRows('samples', 'matchups', 'amsr2_era5_20150101_profiles.csv')) {
    if (!byId.has(row.id)) byId.set(row.id, { zKm: [], pHpa: [], tK: [], rhoGm3: [] });
    const { zKm, pHpa, tK, rhoGm3 } = byId.get(row.id);
    zKm.push(row.height_m / 1000);
    pHpa.push(row.pressure_hpa);
    tK.push(row.temperature_k);
    rhoGm3.push(
      (0.3484 * row.specific_humidity_gkg * row.pressure_hpa) /
        row.temperature_k /
        (1 + 6.1e-4 * row.specific_humidity_gkg),
    );
  }
  // The air above 15 km, isothermal and dry.
  for (const { zKm, pHpa, tK, rhoGm3 } of byId.values()) {
    zKm.push(zKm.at(-1) + 20);
    pHpa.push(pHpa.at(-1) * Math.exp(-20 / 6.3));
    tK.push(tK.at(-1));
    rhoGm3.push(1e-5);
  }
  return [...byId.values()];
}

describe('fitting the state to Tb', () => {
  const truth = oceanWeather(400);

  it.each([{}, { preset: 'radtb-2008' }])('finds all four variables: %j', (options) => {
    const { state, misfit, warnings } = fit(WINDSAT, truth, { fittedWith: resolveModel(options) });
    const rms = (name) => Math.hypot(...differences(state[name], truth[name])) / 20;
    expect([rms('sstC') < 1.5, rms('windMs') < 0.6, rms('vapourMm') < 1, rms('cloudMm') < 0.015]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(Math.max(...misfit)).toBeLessThan(0.7);
    expect(warnings).toEqual([]);
  });

  it('bears a reference that is a few kelvin off', () => {
    const { scenes, misfit } = fit(WINDSAT, truth, { offsetsK: [2, -3, -2, 3, 2, -2, 1, -2, -3, 2] });
    const errors = stepErrorsK(WINDSAT, TMI, truth, scenes);
    expect(Math.max(...misfit)).toBeLessThan(MAX_MISFIT);
    expect(worst(errors.toSpliced(4, 1))).toBeLessThan(0.2);
    expect(Math.abs(errors[4])).toBeLessThan(1);
  });

  it('bears a reference with no channel below 19 GHz', () => {
    const { scenes, state } = fit(SSMI, truth);
    expect(moments(differences(state.sstC, truth.sstC)).std).toBeLessThan(moments(truth.sstC).std / 2);
    expect(worst(stepErrorsK(SSMI, AMSR, truth, scenes))).toBeLessThan(0.1);
  });

  it.skipIf(lacksShared)('steps from WindSat to TMI under real humidity profiles', () => {
    const profiles = era5Profiles().filter((_, at) => at % 4 === 0);
    const sstC = profiles.map(({ tK }) => Math.max(-1, tK[0] - 272.15));
    const real = { ...oceanWeather(profiles.length), sstC, vapourMm: undefined, profiles };
    // A campaign may lie wholly in one climate, so errors must not merely cancel between climates.
    for (const [lowMm, highMm] of [
      [0, 15],
      [15, 45],
      [45, 80],
    ]) {
      const columnsMm = profiles.map(vapourColumnMm);
      const climate = takeScenes(
        real,
        [...columnsMm.keys()].filter((row) => columnsMm[row] >= lowMm && columnsMm[row] < highMm),
      );
      const errors = stepErrorsK(WINDSAT, TMI, climate, fit(WINDSAT, climate).scenes);
      expect(worst(errors.toSpliced(4, 1))).toBeLessThan(0.2);
      expect(Math.abs(errors[4])).toBeLessThan(1);
    }
  });

  it('keeps what is known, scene by scene, and shows the misfit when that is everything', () => {
    const windMs = truth.windMs.map((value, row) => (row % 2 ? NaN : value + 1));
    const { state } = fit(WINDSAT, truth, { known: { sstC: truth.sstC, windMs } });
    expect(state.sstC).toEqual(truth.sstC);
    expect(state.windMs[0]).toBe(windMs[0]);
    expect(Math.abs(state.windMs[1] - truth.windMs[1])).toBeLessThan(1);
    const whole = fit(WINDSAT, truth, { known: truth, offsetsK: [50] });
    expect(whole.state).toEqual(truth);
    expect(Math.min(...whole.misfit)).toBeGreaterThan(3);
  });

  it("keeps a profile's humidity, and fits cloud on it", () => {
    const zKm = Array.from({ length: 21 }, (_, km) => km);
    const profile = {
      zKm,
      pHpa: zKm.map((z) => 1000 * Math.exp(-z / 7.5)),
      tK: zKm.map((z) => Math.max(210, 293 - 6 * z)),
      rhoGm3: zKm.map((z) => 12 * Math.exp(-z / 2.5)),
    };
    const known = { sstC: [20], windMs: [6], profiles: [profile] };
    const { state } = fit(WINDSAT, { ...known, cloudMm: [0.15] }, { known });
    expect(state.vapourMm[0]).toBeCloseTo(30, 1);
    expect(state.cloudMm[0]).toBeCloseTo(0.15, 2);
  });

  it('uses the channels that each scene has, gives NaN with none, and finds no ocean in land or ice', () => {
    const tbK = simulateTb(WINDSAT, oceanWeather(4), model);
    tbK.forEach((column, at) =>
      column.set([at < 2 ? NaN : column[0], NaN, at % 2 ? 275 : 282, at % 2 ? 228 : 250]),
    );
    const { state, misfit, warnings } = retrieveState({ channels: WINDSAT, tbK, known: {}, model });
    expect(Math.abs(state.vapourMm[0] - oceanWeather(4).vapourMm[0])).toBeLessThan(0.5);
    expect([state.sstC[1], misfit[1]]).toEqual([NaN, NaN]);
    expect(Math.min(misfit[2], misfit[3])).toBeGreaterThan(MAX_MISFIT);
    expect(warnings[0]).toMatch(/In 1 of 4 scenes/);
  });

  it('warns when the channels cannot fix the state, and has no state from oxygen channels', () => {
    expect(fit(bothPols([37]), truth).warnings[0]).toMatch(/leans on climatology/);
    expect(fit(bothPols([55]), truth).state.sstC.every(Number.isNaN)).toBe(true);
  });
});
