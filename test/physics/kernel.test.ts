import { describe, expect, it } from 'vitest';
import { saturatedVapourGm3 } from '../../src/science/physics/atmosphere/humidity';
import { threadKernel } from '../../src/science/physics/kernel/kernel';
import { resolveModel } from '../../src/science/physics/model';
import { takeScenes } from '../../src/science/physics/scenes';
import { simulateTb } from '../../src/science/physics/simulate';
import { afglProfiles, bothPols, drawColumns, scene, worst } from './support';

const FREQUENCIES = [
  1, 6.8, 10.65, 18.7, 21.3, 22.235, 23.8, 37, 50.3, 53.596, 57.29, 60.3061, 89, 118.75, 166, 183.31, 664,
];
const RANGES = {
  sstC: [-2, 36],
  windMs: [-2, 45],
  salinity: [0, 40],
  vapourMm: [-3, 80],
  cloudMm: [-0.3, 1.5],
  latDeg: [-90, 90],
  month: [1, 12],
  pressureHpa: [900, 1060],
  lapseRateKPerKm: [2, 9.5],
  cloudBaseKm: [-0.5, 3],
  vapourScaleHeightKm: [1, 4],
  cloudTopKm: [0.5, 9],
  eiaDeg: [0, 80],
};

const TOLERANCE_K = 0.02;

/** This sea is the same code either way, so under it a Tb with no error at all was traced line by line. */
const PLAIN_SEA = { sea: 'WM2000' };

function errorsK(channels, scenes, model) {
  const [quick, exact] = [false, true].map((flag) =>
    simulateTb(channels, scenes, resolveModel({ ...model, exact: flag })),
  );
  return quick.flatMap((column, at) => [...column].map((tbK, row) => tbK - exact[at][row]));
}

describe('absorption from tables', () => {
  it('has a kernel', () => expect(threadKernel()).toBeDefined());

  it.each([
    {},
    { gases: 'R98', permittivity: 'WM2000', windScale: 1.7, cloudFraction: true },
    { permittivity: 'KS1977', scatteredSky: false },
    { preset: 'radtb-2008' },
    {
      vapourWidthScale: 0.5,
      vapourContinuumScale: 0,
      vapourLineScale: 1.5,
      oxygenScale: 0.5,
      cloudScale: 1.5,
    },
  ])('is within 0.02 K of line by line, and seldom needs to fall back on it: %j', (model) => {
    const { eiaDeg, ...scenes } = drawColumns(120, RANGES);
    const errors = errorsK(bothPols(FREQUENCIES, eiaDeg), scenes, model);
    expect(worst(errors)).toBeLessThan(TOLERANCE_K);
    const traced = errorsK(bothPols(FREQUENCIES), takeScenes(scenes, [0, 1, 2, 3, 4, 5]), {
      ...model,
      ...PLAIN_SEA,
    });
    expect(traced.filter((error) => error === 0).length / traced.length).toBeLessThan(0.05);
  });

  it('is as close on many scenes near the vapour line, where it errs most, with surface air up to saturation', () => {
    const { eiaDeg, humidity, ...scenes } = drawColumns(1000, { ...RANGES, humidity: [0, 1] }, 3);
    scenes.vapourMm = humidity.map((share, row) => {
      const saturatedMm = scenes.vapourScaleHeightKm[row] * saturatedVapourGm3(scenes.sstC[row] + 273.15);
      return share * Math.min(80, saturatedMm);
    });
    expect(worst(errorsK(bothPols([21.3, 22.235, 23.8], eiaDeg), scenes, {}))).toBeLessThan(TOLERANCE_K);
  });

  it('is as close on profiles that reach 120 km, dry, moist or cloudy', () => {
    const profileOf = afglProfiles();
    const profiles = ['tropical', 'us_standard', 'subarctic_winter'].flatMap((profile) =>
      [0, 1, 1.6].map((rho_scale) =>
        profileOf({ profile, rho_scale, cloud_base_km: 2, cloud_top_km: 11, lwc_gm3: 0.02 * rho_scale }),
      ),
    );
    expect(profiles.every(({ zKm }) => zKm.length === 50)).toBe(true);
    const scenes = { sstC: profiles.map(() => 10), windMs: profiles.map(() => 5), profiles };
    expect(worst(errorsK(bothPols(FREQUENCIES), scenes, {}))).toBeLessThan(TOLERANCE_K);
  });

  it('goes line by line outside its tables and beyond its number of levels', () => {
    const zKm = Array.from({ length: 600 }, (_, level) => level / 30);
    const sonde = {
      zKm,
      pHpa: zKm.map((z) => 1000 * Math.exp(-z / 7)),
      tK: zKm.map((z) => 290 - 4 * z),
      rhoGm3: zKm.map((z) => 9 * Math.exp(-z / 2)),
    };
    for (const values of [
      { vapourMm: 400 },
      { pressureHpa: 3000 },
      { airTempK: 350, cloudMm: 1 },
      { profiles: sonde },
    ]) {
      expect(worst(errorsK(bothPols([23.8]), scene(values), PLAIN_SEA))).toBe(0);
    }
  });

  it('gives a scene the same answer whatever it is simulated with, and after its tables are reused', () => {
    const { eiaDeg, ...scenes } = drawColumns(2100, RANGES, 2);
    const model = resolveModel();
    const together = simulateTb(bothPols([10.65, 23.8, 37], eiaDeg), scenes, model)[3][2099];
    const alone = () => simulateTb(bothPols([23.8], eiaDeg[2099]), takeScenes(scenes, [2099]), model)[1][0];
    expect(alone()).toBe(together);
    const crowd = Array.from({ length: 560 }, (_, at) => ({ ghz: 5 + at / 16, pol: 'V', eiaDeg: 53 }));
    expect(worst(errorsK(crowd, scene(), { gases: 'Gross' }))).toBeLessThan(TOLERANCE_K);
    expect(alone()).toBe(together);
  });

  it('keeps neighbours apart: states, profiles of any length, missing inputs and air beyond the tables', () => {
    const profile = (levels) => {
      const zKm = Array.from({ length: levels }, (_, level) => (20 * level) / (levels - 1));
      const along = (value) => zKm.map(value);
      return {
        zKm,
        pHpa: along((z) => 1000 * Math.exp(-z / 7)),
        tK: along((z) => 290 - 4 * z),
        rhoGm3: along((z) => 9 * Math.exp(-z / 2)),
      };
    };
    const scenes = drawColumns(11, { sstC: [0, 30], windMs: [0, 15], vapourMm: [5, 60], cloudMm: [0, 0.4] });
    scenes.profiles = [undefined, 5, undefined, 60, 300, undefined, 21, undefined, 9].map(
      (n) => n && profile(n),
    );
    scenes.vapourMm[2] = NaN;
    scenes.vapourMm[7] = 400;
    scenes.profiles[8].tK[3] = NaN;
    const channels = bothPols([10.65, 23.8, 37]);
    for (const model of [{}, { cloudFraction: true }]) {
      const tb = (some, exact) => simulateTb(channels, some, resolveModel({ ...model, exact }));
      const [together, exact] = [tb(scenes, false), tb(scenes, true)];
      for (let row = 0; row < 11; row++) {
        const own = together.map((column) => column[row]);
        expect(own).toEqual(tb(takeScenes(scenes, [row]), false).map(([tbK]) => tbK));
        if (row === 2 || row === 8) expect(own.every(Number.isNaN)).toBe(true);
        else expect(worst(own.map((tbK, at) => tbK - exact[at][row]))).toBeLessThan(TOLERANCE_K);
      }
    }
  });

  it('keeps several angles at one frequency apart', () => {
    const channels = [0, 30, 55].flatMap((eiaDeg) =>
      bothPols(eiaDeg ? [18.7, 22.235, 37, 85.5, 89] : [22.235], eiaDeg),
    );
    expect(worst(errorsK(channels, scene(), {}))).toBeLessThan(TOLERANCE_K);
  });
});
