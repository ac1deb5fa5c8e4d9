import { describe, expect, it } from 'vitest';
import {
  cloudFraction,
  saturatedVapourGm3,
  scaleHeightsKm,
} from '../../src/science/physics/atmosphere/humidity';
import { cloudTopKm, tropopauseK } from '../../src/science/physics/atmosphere/climatology';
import {
  cloudColumnMm,
  summariseProfile,
  vapourColumnMm,
} from '../../src/science/physics/atmosphere/profile';
import { sceneLevels } from '../../src/science/physics/atmosphere/scene-levels';
import { resolveModel } from '../../src/science/physics/model';
import { sceneBlock } from '../../src/science/physics/scene-block';
import { simulate, simulateTb } from '../../src/science/physics/simulate';
import { bothPols, drawColumns, scene, worst } from './support';

const MODELS = [
  {},
  { preset: 'radtb-2008' },
  { permittivity: 'MW2004' },
  { permittivity: 'KS1977', windScale: 2 },
];
const WILD = {
  sstC: [-2, 36],
  windMs: [0, 60],
  vapourMm: [0, 80],
  cloudMm: [0, 2],
  salinity: [0, 42],
  windDirectionDeg: [0, 360],
};

function levelsOf(scenes, model = {}) {
  const { count, ...columns } = sceneLevels(sceneBlock(scenes), 0, resolveModel(model));
  return Object.fromEntries(
    Object.entries(columns).map(([name, column]) => [name, [...column.slice(0, count)]]),
  );
}

const liquidMm = ({ zKm, lwcTopGm3 }) =>
  zKm.slice(1).reduce((sum, z, at) => sum + (z - zKm[at]) * lwcTopGm3[at + 1], 0);

/** Exponential, so that its column is known exactly. */
function madeProfile(temperatureAt = (z) => Math.max(215, 290 - 6 * z)) {
  const zKm = Array.from({ length: 61 }, (_, level) => level / 2);
  return {
    zKm,
    pHpa: zKm.map((z) => 1010 * Math.exp(-z / 7.6)),
    tK: zKm.map(temperatureAt),
    rhoGm3: zKm.map((z) => 10 * Math.exp(-z / 2.4)),
  };
}

describe('physical laws', () => {
  it.each(MODELS)(
    'keeps emissivity and transmittance within 0 and 1, and Tb below the sea temperature: %j',
    (model) => {
      const { eiaDeg, ...scenes } = drawColumns(300, { ...WILD, eiaDeg: [0, 85] });
      const { emissivity, tau, tb } = simulate(
        bothPols([1, 6.8, 22.235, 37, 60, 100], eiaDeg),
        scenes,
        resolveModel(model),
      );
      expect(
        [...emissivity, ...tau].every((column) => column.every((value) => value >= 0 && value <= 1)),
      ).toBe(true);
      expect(
        tb.every((column) => column.every((tbK, row) => tbK > 2.7 && tbK < scenes.sstC[row] + 273.15)),
      ).toBe(true);
    },
  );

  it.each(['MW2012', 'MW2004', 'WM2000', 'KS1977'])(
    'has V equal to H at nadir, calm or windy, with the %s permittivity',
    (permittivity) => {
      const scenes = { ...drawColumns(40, WILD), windDirectionDeg: undefined };
      scenes.windMs.fill(0, 20);
      const { emissivity } = simulate(bothPols([6.8, 18.7, 89], 0), scenes, resolveModel({ permittivity }));
      expect(
        worst([0, 2, 4].flatMap((at) => [...emissivity[at]].map((v, row) => v - emissivity[at + 1][row]))),
      ).toBeLessThan(1e-12);
    },
  );

  it.each([true, false])('sees an isothermal opaque sky at its own temperature, exact %s', (exact) => {
    const scenes = { sstC: [25], windMs: [10], profiles: [madeProfile(() => 250)] };
    const { tb, tUp, tDown, tau } = simulate(bothPols([60]), scenes, resolveModel({ exact }));
    expect(tau[0][0]).toBeLessThan(1e-9);
    expect(worst([...tb, ...tUp, ...tDown].map(([tbK]) => tbK - 250))).toBeLessThan(0.005);
  });

  it('grows warmer with vapour, cloud and wind at H', () => {
    const tbOf = (values) =>
      simulateTb([{ ghz: 37, pol: 'H', eiaDeg: 53 }], scene(values), resolveModel())[0][0];
    for (const more of [{ vapourMm: 31 }, { cloudMm: 0.06 }, { windMs: 8 }])
      expect(tbOf(more)).toBeGreaterThan(tbOf({}));
  });
});

describe('the atmosphere built from a state', () => {
  it.each([
    {},
    { vapourMm: 65, vapourScaleHeightKm: 3, cloudBaseKm: 1.9, cloudTopKm: 6 },
    { vapourMm: 4, cloudMm: 0.4, latDeg: -70, month: 4 },
  ])('integrates to its columns: %j', (values) => {
    const scenes = scene(values);
    expect(vapourColumnMm(levelsOf(scenes))).toBeCloseTo(scenes.vapourMm[0], 2);
    expect(liquidMm(levelsOf(scenes))).toBeCloseTo(scenes.cloudMm[0], 12);
  });

  it('has the pressures of the US Standard Atmosphere', () => {
    const { zKm, pHpa } = levelsOf(scene({ airTempK: 288.15, tropopauseK: 216.65 }));
    expect(pHpa[zKm.indexOf(9)]).toBeCloseTo(307.42, 1);
    expect(pHpa[zKm.indexOf(21)]).toBeCloseTo(46.78, 0);
  });

  it('has levels enough: levels every 20 m move Tb by under 0.2 K', () => {
    const zKm = Array.from({ length: 2001 }, (_, level) => level / 50);
    const tK = zKm.map((z) => Math.max(218, 298.15 - 6.5 * z));
    let pressure = 1013.25;
    const pHpa = tK.map((t, level) =>
      level ? (pressure *= Math.exp(-34.163 / 25 / (t + tK[level - 1]))) : pressure,
    );
    const fine = { zKm, pHpa, tK, rhoGm3: zKm.map((z) => 20 * Math.exp(-z / 2)) };
    const tbOf = (values) =>
      simulateTb(
        bothPols([6.8, 18.7, 21.3, 23.8, 37, 89]),
        scene({ sstC: 25, vapourMm: 40, ...values }),
        resolveModel({ exact: true, humidity: 'fixed' }),
      );
    const [coarseK, fineK] = [tbOf({}), tbOf({ profiles: fine })];
    expect(worst(coarseK.map(([tbK], at) => tbK - fineK[at][0]))).toBeLessThan(0.2);
  });

  it('is 80 % humid at the sea, unless that puts the scale height outside 1 to 3.5 km', () => {
    expect(levelsOf(scene({ sstC: 25, vapourMm: 36 })).rhoGm3[0] / saturatedVapourGm3(298.15)).toBeCloseTo(
      0.8,
      2,
    );
    const extremes = { sstC: [30, -2], windMs: [0, 0], vapourMm: [0, 70] };
    expect([...scaleHeightsKm(extremes, resolveModel())].map((km) => +km.toFixed(2))).toEqual([1, 3.5]);
    expect([...scaleHeightsKm(extremes, resolveModel({ preset: 'radtb-2008' }))]).toEqual([2, 2]);
  });

  it('takes its scale height from the surface humidity', () => {
    expect(levelsOf(scene({ surfaceHumidityGm3: 12 })).rhoGm3[0]).toBeCloseTo(12, 9);
  });

  it('follows Tables 4.3 and 4.4, with the seasons reversed in the south', () => {
    const block = sceneBlock({
      sstC: [0, 0, 0, 0, 0],
      latDeg: [71, -71, 7.5, 23.1, 85],
      month: [10, 10, 12, 7, 1],
    });
    expect([0, 1, 2, 3, 4].map((row) => +cloudTopKm(block, row).toFixed(6))).toEqual([
      1.8, 1.1, 1.6, 1.55, 1.4,
    ]);
    expect([0, 1, 2, 3, 4].map((row) => +tropopauseK(block, row).toFixed(6))).toEqual([
      220, 220, 193, 205.5, 220,
    ]);
  });

  it('moistens the cloud layer by eqs 4.10 and 4.11', () => {
    expect([0, 0.02, 0.11].map((mm) => +cloudFraction(mm, 51.3).toFixed(3))).toEqual([0.05, 0.642, 1]);
    expect(saturatedVapourGm3(293.15)).toBeCloseTo(17.3, 1);
    const levels = levelsOf(scene({ sstC: 20, vapourMm: 20, cloudMm: 0.2 }), { preset: 'radtb-2008' });
    expect(Math.abs(vapourColumnMm(levels) - 25.6)).toBeLessThan(0.6);
  });
});

describe('an explicit profile', () => {
  const profile = madeProfile();
  const cloudy = { ...profile, lwcGm3: profile.zKm.map((z) => (z >= 1 && z <= 2 ? 0.2 : 0)) };
  const withProfile = (given, values) => scene({ vapourMm: NaN, cloudMm: NaN, ...values, profiles: given });

  it('gives back its column, lapse rate and scale height', () => {
    const summary = summariseProfile(profile);
    expect(summary.vapourMm).toBeCloseTo(24, 3);
    expect(summary.lapseRateKPerKm).toBeCloseTo(6, 9);
    expect(summary.vapourScaleHeightKm).toBeCloseTo(2.4, 9);
    expect(cloudColumnMm(cloudy)).toBeCloseTo(0.2, 12);
  });

  it('is used as read, or rescaled to the columns given', () => {
    expect(levelsOf(withProfile(cloudy)).rhoGm3).toEqual(profile.rhoGm3);
    const scaled = levelsOf(withProfile(cloudy, { vapourMm: 40, cloudMm: 0.05 }));
    expect(vapourColumnMm(scaled)).toBeCloseTo(40, 9);
    expect(liquidMm(scaled)).toBeCloseTo(0.05, 12);
  });

  it('gets the default cloud if it has none, with no jump at zero', () => {
    expect(liquidMm(levelsOf(withProfile(profile, { cloudMm: 0.3 })))).toBeCloseTo(0.3, 12);
    const tbOf = (cloudMm) =>
      simulateTb(bothPols([37]), withProfile(profile, { cloudMm }), resolveModel({ exact: true }))[1][0];
    expect(tbOf(0)).toBe(tbOf(NaN));
    expect(tbOf(1e-9)).toBeCloseTo(tbOf(0), 5);
  });
});
