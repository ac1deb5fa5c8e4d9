import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { isNearLand } from '../../src/science/collocation/land-mask';
import { openAncillary } from '../../src/formats/readers/ancillary/open-ancillary';
import { openFile } from '../../src/formats/readers/open-file';
import { sampleFiles } from '../../src/science/state/fields/sample-files';
import { sharedFile, sharedText } from '../support/shared';

export const sample = (path) => sharedFile('samples', path);
export const expected = (path) => JSON.parse(sharedText('samples/expected.json')).files[path];

/** `points` are rows of time, latitude, longitude and perhaps id. */
export function pointsOf(points, radiusKm = 0) {
  const column = (index, read = Number) => Float64Array.from(points, (point) => read(point[index]));
  const timeMs = column(0, (time) => (typeof time === 'string' ? Date.parse(time) : time));
  return { timeMs, latDeg: column(1), lonDeg: column(2), rowId: column(3), radiusKm };
}

/** Adds the files as the page would, then samples them. */
export async function stateFrom(files, points, options = {}) {
  const added = [];
  for (const file of files) {
    const { index } = await openFile(file, file.name, options);
    added.push({
      id: file.name,
      name: file.name,
      index,
      open: () => openAncillary(file, file.name, options),
    });
  }
  return sampleFiles(added, pointsOf(points), (latDeg, lonDeg) => isNearLand(latDeg, lonDeg, 0));
}

export const refusalOf = (file, options) =>
  openFile(file, file.name, options).then(
    () => ({ message: 'It was accepted.' }),
    (error) => error,
  );

export function statistics(values) {
  const valid = Float64Array.from(values).filter(Number.isFinite).sort();
  return {
    valid: valid.length,
    mean: valid.reduce((sum, v) => sum + v, 0) / valid.length,
    min: valid[0],
    max: valid.at(-1),
  };
}

/** Column vapour in mm, by the trapezium rule. */
export const columnMm = ({ zKm, rhoGm3 }) =>
  Array.from(zKm).reduce(
    (sum, z, i) => (i ? sum + ((z - zKm[i - 1]) * (rhoGm3[i] + rhoGm3[i - 1])) / 2 : 0),
    0,
  );

/** A file that made/make.py wrote. Its fields are planes over 0 to 2° N and 152 to 150° W, from 2 January 2020. */
export const made = (name) => new File([readFileSync(new URL(`made/${name}`, import.meta.url))], name);

export const near = (values, digits = 3) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));
