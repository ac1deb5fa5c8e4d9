// Against values from other people's programs, at the tolerances that come with them.
import { describe, expect, it } from 'vitest';
import { airAtLevels, layerOpacities } from '../../src/science/physics/atmosphere/line-by-line';
import { sceneLevels } from '../../src/science/physics/atmosphere/scene-levels';
import { cloudAbsorption } from '../../src/science/physics/cloud/clouds';
import { airAt } from '../../src/science/physics/gases/gases';
import { resolveModel } from '../../src/science/physics/model';
import { PERMITTIVITIES } from '../../src/science/physics/permittivity/permittivities';
import { seaWater } from '../../src/science/physics/permittivity/relaxation';
import { sceneBlock } from '../../src/science/physics/scene-block';
import { SEAS } from '../../src/science/physics/sea/seas';
import { simulate, simulateTb } from '../../src/science/physics/simulate';
import { coldSpaceK } from '../../src/science/physics/temperature';
import { afglProfiles, bothPols, ownRows, referenceRows, scene, worst } from './support';

const seaOf = (row) => ({ sstC: row.sst_c, salinity: row.salinity, windMs: row.wind_ms });

function permittivityErrors(name, row, re, loss) {
  const value = seaWater(PERMITTIVITIES[name], sceneBlock(scene(seaOf(row))))(row.f_ghz);
  return [value.re[0] / re - 1, value.loss[0] / loss - 1];
}

function omegaErrors(sea, row) {
  const view = { ghz: row.f_ghz, count: 1, eiaDeg: [row.eia_deg], windMs: [row.wind_ms] };
  const { V, H } = SEAS[sea].scattering(view, [row.tau]);
  return [V[0] - row.omega_v, H[0] - row.omega_h];
}

describe('reference values', () => {
  it.each([
    ['R98', 'oxygen', 'o2_r93'],
    ['R98', 'vapour', 'h2o_r98'],
    ['R98', 'nitrogen', 'n2_r98'],
    ['R20', 'oxygen', 'o2_r20'],
    ['R20', 'vapour', 'h2o_r20'],
    ['R20', 'nitrogen', 'n2_r20'],
  ])('meets %s %s absorption', (gases, gas, column) => {
    const model = resolveModel({ gases });
    const errors = referenceRows('absorption_gas').map(
      (row) =>
        (airAt(row.t_k, model)[gas](row.p_hpa, row.rho_gm3, row.f_ghz) - row[column]) /
        (row[column] || 1e-12),
    );
    expect(worst(errors)).toBeLessThan(1e-4);
  });

  it.each([
    ['Liebe91', 'liebe91'],
    ['R15', 'r15'],
  ])('meets %s cloud absorption', (cloud, column) => {
    const model = resolveModel({ cloud });
    const errors = referenceRows('absorption_cloud').map(
      (row) => cloudAbsorption(row.f_ghz, row.t_k, model) / row[column] - 1,
    );
    expect(worst(errors)).toBeLessThan(1e-6);
  });

  it.each(['MW2012', 'MW2004', 'KS1977'])('meets the %s permittivity', (name) => {
    const key = name.toLowerCase();
    const errors = referenceRows('dielectric').flatMap((row) =>
      permittivityErrors(name, row, row[`${key}_re`], row[`${key}_loss`]),
    );
    expect(worst(errors)).toBeLessThan(1e-5);
  });

  it('meets cold space', () => {
    expect(
      worst(referenceRows('dielectric').map((row) => coldSpaceK(row.f_ghz) - row.t_cold_k)),
    ).toBeLessThan(0.03);
  });

  it('meets the flat, isotropic and directional MW2012 emissivity', () => {
    const model = resolveModel({ exact: true });
    const errors = referenceRows('emissivity_mw2012').flatMap((row) => {
      const [sstC, salinity] = [row.sst_c, row.salinity].map((value) => [value, value, value]);
      const scenes = {
        sstC,
        salinity,
        windMs: [0, row.wind_ms, row.wind_ms],
        windDirectionDeg: [NaN, NaN, row.phi_deg],
      };
      const { emissivity } = simulate(bothPols([row.f_ghz], row.eia_deg), scenes, model);
      return ['v', 'h'].flatMap((pol, at) => {
        const [flat, rough, directed] = emissivity[at];
        return [
          flat - row[`e0_${pol}`],
          rough - flat - row[`ewind_${pol}`],
          directed - rough - row[`edir_${pol}`],
        ];
      });
    });
    expect(worst(errors)).toBeLessThan(2e-6);
  });

  it('meets the MW2012 scattered sky', () => {
    expect(worst(referenceRows('omega_mw2012').flatMap((row) => omegaErrors('MW2012', row)))).toBeLessThan(
      0.01,
    );
  });

  it('meets the whole of WM2000', () => {
    const model = resolveModel({ sea: 'WM2000', atmosphere: 'WM2000' });
    const [fractions, kelvins] = [[], []];
    for (const row of referenceRows('wm2000')) {
      const scenes = scene({ ...seaOf(row), vapourMm: row.vapour_mm, cloudMm: row.cloud_mm });
      const { tb, tau, tUp, tDown, emissivity } = simulate(bothPols([row.f_ghz], row.eia_deg), scenes, model);
      fractions.push(emissivity[0][0] - row.e_v, emissivity[1][0] - row.e_h, tau[0][0] - row.tau);
      fractions.push(
        ...omegaErrors('WM2000', row),
        ...permittivityErrors('WM2000', row, row.eps_re, row.eps_loss),
      );
      kelvins.push(tb[0][0] - row.tb_v, tb[1][0] - row.tb_h);
      kelvins.push(tUp[0][0] - row.t_u * (1 - row.tau), tDown[0][0] - row.t_d * (1 - row.tau));
    }
    expect(worst(fractions)).toBeLessThan(1e-6);
    expect(worst(kelvins)).toBeLessThan(0.001);
  });

  it('meets the layered atmosphere, and its opacity by absorber', () => {
    const profileOf = afglProfiles();
    const [taus, kelvins, opacities] = [[], [], []];
    for (const row of referenceRows('atmosphere')) {
      const model = resolveModel({ gases: row.model, exact: true });
      const scenes = { sstC: [15], windMs: [0], profiles: [profileOf(row)] };
      const { tau, tUp, tDown } = simulate(
        [{ ghz: row.f_ghz, pol: 'V', eiaDeg: row.eia_deg }],
        scenes,
        model,
      );
      taus.push(tau[0][0] - row.tau);
      kelvins.push(tUp[0][0] - row.t_up, tDown[0][0] - row.t_down);
      const levels = sceneLevels(sceneBlock(scenes), 0, model);
      for (const [name, layers] of Object.entries(
        layerOpacities(row.f_ghz, levels, airAtLevels(levels, model), model),
      )) {
        const slant = layers.reduce((sum, np) => sum + np) / Math.cos((row.eia_deg * Math.PI) / 180);
        opacities.push((slant - row[`opacity_${name}`]) / (row[`opacity_${name}`] || 1e-12));
      }
    }
    expect(worst(taus)).toBeLessThan(2e-5);
    expect(worst(kelvins)).toBeLessThan(0.01);
    expect(worst(opacities)).toBeLessThan(1e-4);
  });

  // The only check from outside on the Gross line, cloud fraction and the atmosphere built from a state.
  it.each([
    ['R98', false, 'r98_centre_sat0'],
    ['R98', true, 'r98_centre_sat1'],
    ['Gross', false, 'gross_centre_sat0'],
    ['Gross', true, 'gross_centre_sat1'],
  ])(
    'meets the recomputed steps of Tables 5.2 and 5.3 with %s, cloud fraction %s',
    (gases, cloudFraction, column) => {
      const model = resolveModel({ preset: 'radtb-2008', gases, cloudFraction, exact: true });
      const errors = ownRows('tables_5_2_5_3').map((row) => {
        const ends = ['from', 'to'].map((end) => ({
          ghz: row[`f_${end}`],
          pol: row.pol,
          eiaDeg: row[`eia_${end}`],
        }));
        const [[from], [to]] = simulateTb(ends, scene({ windMs: 2 }), model);
        return to - from - row[column];
      });
      expect(worst(errors)).toBeLessThan(0.1);
    },
  );
});
