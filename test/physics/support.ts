import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { seededRandom } from '../../src/science/numerics/random';
import { lacksShared, sharedText } from '../support/shared';

const rowsOf = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

export const csvRows = (...parts) => rowsOf(sharedText(...parts));

/** A table in reference/. */
export const ownRows = (name) => rowsOf(readFileSync(`test/physics/reference/${name}.csv`, 'utf8'));

/** The rows in reference/, and the whole table that they were drawn from where it is at hand. */
export const referenceRows = (name) => [
  ...ownRows(name),
  ...(lacksShared ? [] : csvRows('physics', 'reference', `${name}.csv`)),
];

/** NaN counts as infinitely wrong. */
export const worst = (errors) =>
  errors.reduce(
    (most, error) => Math.max(most, Number.isNaN(error) ? Infinity : Math.abs(error)),
    errors.length ? 0 : Infinity,
  );

export const bothPols = (frequencies, eiaDeg = 53.2) =>
  frequencies.flatMap((ghz) => ['V', 'H'].map((pol) => ({ name: `${ghz}${pol}`, ghz, pol, eiaDeg })));

/** One scene, from plain numbers. */
export const scene = (values = {}) =>
  Object.fromEntries(
    Object.entries({ sstC: 15, windMs: 7, vapourMm: 30, cloudMm: 0.05, ...values }).map(([name, value]) => [
      name,
      [value],
    ]),
  );

/** Columns of uniform draws, from `{ name: [low, high] }`. */
export function drawColumns(count, ranges, seed = 1) {
  const random = seededRandom(seed);
  return Object.fromEntries(
    Object.entries(ranges).map(([name, [low, high]]) => [
      name,
      new Float64Array(count).map(() => random.uniform(low, high)),
    ]),
  );
}

/** Weather in which moist air lies over warm water. */
export function oceanWeather(count, seed = 1) {
  const { share, ...scenes } = drawColumns(
    count,
    { sstC: [0, 30], windMs: [0, 15], cloudMm: [0, 0.12], share: [0.5, 1.3] },
    seed,
  );
  return { ...scenes, vapourMm: share.map((value, row) => value * 9 * Math.exp(0.058 * scenes.sstC[row])) };
}

/** The profile behind a row of the reference's atmosphere.csv. */
export function afglProfiles() {
  const rows = ownRows('afgl_atmospheres');
  return ({ profile, dt_k = 0, rho_scale = 1, cloud_base_km = 0, cloud_top_km = 0, lwc_gm3 = 0 }) => {
    const levels = rows.filter((level) => level.profile === profile);
    return {
      zKm: levels.map((level) => level.z_km),
      pHpa: levels.map((level) => level.p_hpa),
      tK: levels.map((level) => level.t_k + dt_k),
      rhoGm3: levels.map((level) => level.rho_gm3 * rho_scale),
      lwcGm3: levels.map(({ z_km }) => (z_km >= cloud_base_km && z_km <= cloud_top_km ? lwc_gm3 : 0)),
    };
  };
}
