import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/science/physics/model';
import { simulate, simulateTb } from '../../src/science/physics/simulate';
import { channelSpec, completeChannel } from '../../src/science/sensors/catalogue';
import { mean } from '../methods/trial';
import { afglProfiles, bothPols, referenceRows, scene, worst } from './support';

const tbOf = (channels, values, options) =>
  simulateTb(channels, scene(values), resolveModel(options)).map(([tbK]) => tbK);
const at = (ghz, rest) => ({ ghz, pol: 'V', eiaDeg: 53, ...rest });

describe.each([{}, { exact: true }])('with %j', (options) => {
  it.each([
    { ghz: 22.235, bandwidthMhz: 400 },
    { ghz: 183.31, sidebandGhz: 1, bandwidthMhz: 500 },
    { ghz: 183.31, sidebandGhz: 7, bandwidthMhz: 2000 },
  ])('the Tb of %j is the mean over its bands', (band) => {
    const centresGhz = [-1, 1].map((side) => band.ghz + side * (band.sidebandGhz ?? 0));
    const comb = centresGhz.flatMap((ghz) =>
      Array.from({ length: 20 }, (_, tooth) =>
        at(ghz + (band.bandwidthMhz / 1000) * ((tooth + 0.5) / 20 - 0.5)),
      ),
    );
    const [tbK] = tbOf([at(band.ghz, band)], {}, options);
    expect(Math.abs(tbK - mean(tbOf(comb, {}, { exact: true })))).toBeLessThan(0.03);
  });

  it('V and H are one at nadir, at any wind', () => {
    for (const windMs of [0, 7, 20]) {
      const [v37, h37, v89, h89] = tbOf(bothPols([37, 89], 0), { windMs }, options);
      expect(worst([v37 - h37, v89 - h89])).toBeLessThan(0.01);
    }
  });

  it('the atmosphere from 150 to 191 GHz meets that of another program', () => {
    const profileOf = afglProfiles();
    const errorsK = referenceRows('atmosphere_183').flatMap((row) => {
      const { tUp, tDown } = simulate(
        [at(row.f_ghz, { eiaDeg: row.eia_deg })],
        { sstC: [15], windMs: [0], profiles: [profileOf(row)] },
        resolveModel({ ...options, gases: row.model }),
      );
      return [tUp[0][0] - row.t_up, tDown[0][0] - row.t_down];
    });
    expect(worst(errorsK)).toBeLessThan(0.02);
  });
});

it('a cross-track channel turns from its polarisation at nadir to the other', () => {
  const [v, h, mixed] = tbOf([...bothPols([89], 50), at(89, { eiaDeg: 50, scanDeg: 30 })]);
  expect(mixed).toBeCloseTo(0.75 * v + 0.25 * h, 2);
});

it('a channel takes its sideband from its name, and its bandwidth from the catalogue', () => {
  const named = { name: '183.31+-7V', ghz: 183.31, pol: 'V' };
  expect(completeChannel(undefined, named).sidebandGhz).toBe(7);
  expect(completeChannel('GMI', named).bandwidthMhz).toBeGreaterThan(1000);
});

it('a nominal angle follows the boosts of TRMM and GPM', () => {
  const riseDeg = (instrument, ghz, before, after) => {
    const [earlier, later] = [before, after].map(
      (date) => channelSpec(instrument, { name: `${ghz}V`, ghz, pol: 'V' }, Date.parse(date)).eiaDeg,
    );
    return later - earlier;
  };
  expect(riseDeg('TMI', 37, '2000-01-01', '2003-01-01')).toBeCloseTo(0.52, 2);
  expect(riseDeg('GMI', 36.64, '2020-01-01', '2024-06-01')).toBeCloseTo(0.28, 2);
});
