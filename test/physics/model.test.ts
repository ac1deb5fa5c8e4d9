import { describe, expect, it } from 'vitest';
import { parse } from '../../src/science/options/parse';
import { CHANNELS, requireSceneCount } from '../../src/science/physics/channel-options';
import { checkScenes, ignoredColumnWarnings } from '../../src/science/physics/check-input';
import { describeFindings } from '../../src/science/physics/findings';
import { resolveModel, withoutRedundantOptions } from '../../src/science/physics/model';
import { MODEL_COEFFICIENTS } from '../../src/science/physics/options';
import { takePart } from '../../src/science/physics/parts';
import { simulate, simulateTb } from '../../src/science/physics/simulate';
import { modelWarnings } from '../../src/science/physics/warnings';
import { bothPols, scene } from './support';

const PROFILE = { zKm: [0, 8, 20], pHpa: [1000, 350, 55], tK: [290, 240, 215], rhoGm3: [10, 0.2, 0] };

describe('resolving a model', () => {
  it('spells out both presets, and lets cloud and permittivity follow', () => {
    expect(resolveModel()).toMatchObject({
      gases: 'R20',
      cloud: 'R15',
      sea: 'MW2012',
      permittivity: 'MW2012',
      scatteredSky: true,
      cloudFraction: false,
    });
    expect(resolveModel({ preset: 'radtb-2008' })).toMatchObject({
      gases: 'Gross',
      cloud: 'Liebe91',
      sea: 'WM2000',
      permittivity: 'WM2000',
      scatteredSky: false,
      cloudFraction: true,
    });
    expect(resolveModel({ gases: 'R98', sea: 'WM2000' })).toMatchObject({
      cloud: 'Liebe91',
      permittivity: 'WM2000',
      scatteredSky: true,
    });
  });

  it('writes equal models as equal text', () => {
    const text = JSON.stringify(resolveModel({ sea: 'WM2000', gases: 'R98' }));
    expect(
      JSON.stringify(resolveModel({ gases: 'R98', exact: undefined, sea: 'WM2000', preset: 'current' })),
    ).toBe(text);
    expect(withoutRedundantOptions(JSON.parse(text))).toEqual({ gases: 'R98', sea: 'WM2000' });
    expect(withoutRedundantOptions(resolveModel({ gases: 'R98', cloud: 'R15' }))).toEqual({
      gases: 'R98',
      cloud: 'R15',
    });
  });

  it.each([
    [{ gases: 'r20' }, 'model.gases to one of R20, R98, Gross, not "r20"'],
    [{ gas: 'R20' }, 'no option model.gas.'],
    [{ toString: 1 }, 'no option model.toString'],
    [{ exact: 1 }, 'true or false'],
    [{ oxygenScale: NaN }, 'from 0.5 to 1.5, not NaN'],
    [{ tuning: 'abc' }, 'not loaded'],
    ['current', 'model to an object'],
  ])('refuses %j', (model, message) => expect(() => resolveModel(model)).toThrow(message));

  it.each(Object.keys(MODEL_COEFFICIENTS))('lets %s move Tb in every gas model', (name) => {
    for (const gases of ['R20', 'R98', 'Gross']) {
      const tbOf = (change) =>
        simulateTb(
          bothPols([18.7]),
          scene({ cloudMm: 0.02 }),
          resolveModel({ gases, cloudFraction: true, ...change }),
        )[1][0];
      const { standard, range } = MODEL_COEFFICIENTS[name];
      expect(Math.abs(tbOf({ [name]: Math.max(0.5 * standard, range[0]) }) - tbOf({}))).toBeGreaterThan(0.03);
    }
  });
});

describe('missing values', () => {
  it.each([{}, { exact: true }, { preset: 'radtb-2008' }, { atmosphere: 'WM2000' }])(
    'give NaN in their own scene only: %j',
    (options) => {
      const model = resolveModel(options);
      const [[whole]] = simulateTb(bothPols([18.7]), scene(), model);
      const gapAt = (row, value) => [0, 1, 2, 3, 4, 5, 6].map((at) => (at === row ? NaN : value));
      const scenes = {
        sstC: gapAt(0, 15),
        windMs: gapAt(1, 7),
        vapourMm: gapAt(2, 30),
        cloudMm: gapAt(3, 0.05),
        salinity: gapAt(6, 35),
      };
      const [tb] = simulateTb(bothPols([18.7], gapAt(4, 53.2).with(5, -9999.9)), scenes, model);
      expect([...tb]).toEqual([NaN, NaN, NaN, NaN, NaN, NaN, whole]);
    },
  );

  it('in a profile give NaN, and a scene without one is built from its state', () => {
    const scenes = {
      sstC: [15, 15],
      windMs: [7, 7],
      vapourMm: [30, 30],
      cloudMm: [0.05, 0.05],
      profiles: [{ ...PROFILE, tK: [290, NaN, 215] }, undefined],
    };
    const model = resolveModel();
    expect([...simulateTb(bothPols([37]), scenes, model)[0]]).toEqual([
      NaN,
      simulateTb(bothPols([37]), scene(), model)[0][0],
    ]);
  });
});

describe('warnings', () => {
  const warningsOf = (values, model = {}, channels = bothPols([18.7])) =>
    modelWarnings(channels, scene(values), resolveModel(model)).join('\n');

  it('are absent for an ordinary scene', () =>
    expect(warningsOf({}) + warningsOf({}, { preset: 'radtb-2008' })).toBe(''));

  it.each([
    [{ windMs: 25 }, { sea: 'WM2000' }, /wind is outside the valid range of the WM2000 sea \(0 to 20 m\/s\)/],
    [{ sstC: 288 }, {}, /SST is outside/],
    [{ rainMmh: 1 }, {}, /rain/],
    [{ cloudMm: -0.01 }, {}, /cloudMm is negative/],
    [{ pressureHpa: 101300 }, {}, /pressureHpa.*unit/],
    [{ windDirectionDeg: 0 }, { sea: 'WM2000' }, /no wind direction/],
    [{ profiles: { ...PROFILE, pHpa: [1000, 700, 500] } }, {}, /profile ends/],
    [{}, { permittivity: 'KS1977' }, /18.7 GHz is outside/],
    [{}, { cloudFractionPerMm: 20 }, /no effect/],
  ])('name what is wrong with %j under %j', (values, model, pattern) =>
    expect(warningsOf(values, model)).toMatch(pattern),
  );

  it('cover the angle', () =>
    expect(warningsOf({}, { sea: 'WM2000' }, bothPols([18.7], [30]))).toMatch(/incidence angle/));

  it('add up over the parts of a call', () => {
    const findings = [
      { message: 'x.', scenes: 2 },
      { message: 'Y.' },
      { message: 'x.', scenes: 3 },
      { message: 'Y.' },
    ];
    expect(describeFindings(findings, 40)).toEqual(['In 5 of 40 scenes, x.', 'Y.']);
  });

  it('say that the closed form is not interpolated, and Tb alone is refused', () => {
    const model = resolveModel({ atmosphere: 'WM2000' });
    const { tb, warnings } = simulate(bothPols([21.3]), scene(), model);
    expect(warnings.join()).toMatch(/not at 21.3 GHz/);
    expect(tb).toEqual(simulateTb(bothPols([21.3]), scene(), resolveModel()));
    expect(() => simulateTb(bothPols([18.7, 21.3]), scene(), model)).toThrow('Use the layered atmosphere');
  });
});

describe("a script's input", () => {
  it.each([
    [undefined, 'scenes to columns'],
    [{ ...scene(), sstC: 15 }, 'scenes.sstC to an array'],
    [{ ...scene(), windMs: undefined }, 'scenes.windMs to an array'],
    [{ ...scene(), vapourMm: undefined }, 'scenes.vapourMm to an array'],
    [{ ...scene(), cloudMm: [0, 0] }, 'scenes.cloudMm has 2 values'],
    [scene({ windMs: '7' }), 'scenes.windMs to an array of numbers'],
    [{ ...scene(), profiles: [] }, 'profiles has 0 values'],
    [scene({ profiles: { ...PROFILE, zKm: [20, 8, 0] } }), 'from the surface up'],
    [scene({ profiles: { ...PROFILE, zKm: [0, 8000, 20000] } }), 'zKm in km'],
    [scene({ profiles: { ...PROFILE, pHpa: [1e5, 35000, 5500] } }), 'pHpa in hPa'],
    [scene({ profiles: { ...PROFILE, tK: [17, -33, -58] } }), 'in kelvin'],
    [scene({ profiles: { ...PROFILE, rhoGm3: [1] } }), 'a value for each in every column'],
  ])('refuses scenes %#', (scenes, message) => expect(() => checkScenes(scenes)).toThrow(message));

  it.each([
    [[], 'a list of channels'],
    [[{ ghz: 18.7e9, pol: 'V', eiaDeg: 53 }], 'channels[0].ghz'],
    [[{ ghz: 18.7, pol: 'v', eiaDeg: 53 }], 'channels[0].pol'],
    [[{ ghz: 18.7, pol: 'V' }], 'channels[0].eiaDeg'],
    [[{ ghz: 18.7, pol: 'V', eiaDeg: [53, 53] }], 'has 2 values'],
  ])('refuses channels %j', (channels, message) =>
    expect(() => requireSceneCount('channels', parse(CHANNELS, channels, 'channels'), 1)).toThrow(message),
  );

  it('reads null as missing, and names a column that it does not know', () => {
    expect(checkScenes(scene({ windMs: null })).windMs[0]).toBeNaN();
    expect(ignoredColumnWarnings(scene({ salinty: 30, iceFraction: 0 }))[0]).toMatch(
      /^The model ignores scenes.salinty\./,
    );
  });

  it('is cut into parts with every column in step', () => {
    const scenes = checkScenes({ sstC: [1, 2, 3], windMs: [4, 5, 6], profiles: [null, PROFILE, null] });
    const part = takePart(
      parse(CHANNELS, [
        { ghz: 37, pol: 'V', eiaDeg: [50, 51, 52] },
        { ghz: 37, pol: 'H', eiaDeg: 53 },
      ]),
      scenes,
      1,
      9,
    );
    expect([...part.scenes.windMs, ...part.channels[0].eiaDeg, part.channels[1].eiaDeg]).toEqual([
      5, 6, 51, 52, 53,
    ]);
    expect(part.scenes.profiles.map(Boolean)).toEqual([true, false]);
  });

  it("writes a part over an earlier one's columns only where they fit", () => {
    const column = (first) => Float32Array.from({ length: 5 }, (_, row) => first + row);
    const scenes = checkScenes({
      sstC: column(0),
      windMs: column(10),
      vapourMm: column(20),
      cloudMm: column(30),
    });
    const first = takePart([], scenes, 0, 2);
    const second = takePart([], scenes, 2, 4, first.inputs);
    expect(second.scenes.sstC).toBe(first.scenes.sstC);
    expect(second.inputs.map((values) => [...values]).flat()).toEqual([2, 3, 12, 13, 22, 23, 32, 33]);
    const last = takePart([], scenes, 4, 6, second.inputs);
    expect(last.inputs.map((values) => [...values])).toEqual([[4], [14], [24], [34]]);
  });
});
