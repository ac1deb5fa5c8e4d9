import { filled } from '../numerics/columns';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/sphere';
import { rainTestChannels } from '../swath/grids';
import { meanColumns, meanOf, momentColumns, reduceGroups, type BoxSums } from './box-sums';
import { CLOSE_FRACTIONS, SIDES, type Side } from './boxes';
import { cellOf, groupByOverpass, type Groups } from './overpasses';
import type { Pairs } from './pairs';
import { PixelSet } from './pixel-set';
import type { Pixels } from './pixels';
import type { PixelScreens } from './screen-settings';
import { upperBoundK, usablePairs, type PairedSensors } from './usable-pairs';

export interface Boxing {
  sensors: PairedSensors;
  screens: PixelScreens;
  maxKm: number;
}

/** The groups with only the rows whose value is at most `limit`. */
function upTo({ of, count }: Groups, values: Float32Array, limit: number): Groups {
  const kept = new Int32Array(of.length);
  for (let row = 0; row < of.length; row++) kept[row] = values[row] <= limit ? of[row] : -1;
  return { of: kept, count };
}

function countRows({ of, count }: Groups): Float64Array {
  const counts = new Float64Array(count);
  for (let row = 0; row < of.length; row++) if (of[row] >= 0) counts[of[row]]++;
  return counts;
}

/** One target pixel can be the partner of several reference pixels. */
function countDistinct(pixels: Pixels, { of, count }: Groups): Float64Array {
  const seen = new PixelSet(of.length);
  const counts = new Float64Array(count);
  for (let row = 0; row < of.length; row++)
    if (of[row] >= 0 && seen.size === seen.idOf(pixels, row, of[row])) counts[of[row]]++;
  return counts;
}

function cellsOf({ latDeg, lonDeg }: Pixels, boxDeg: number): Float64Array {
  const cells = new Float64Array(latDeg.length);
  for (let row = 0; row < cells.length; row++) cells[row] = cellOf(latDeg[row], lonDeg[row], boxDeg);
  return cells;
}

function placeColumns({ reference, distanceKm }: Pairs, all: Groups): BoxSums {
  const { latDeg } = reference;
  const [lonDeg, south, north, west, east] = Array.from({ length: 5 }, () => new Float32Array(latDeg.length));
  for (let row = 0; row < latDeg.length; row++) {
    // 180° is in the cell that starts at -180°.
    lonDeg[row] = wrapLongitude(reference.lonDeg[row]);
    // The partner lies within `distanceKm`, in a direction that is not kept.
    const northward = distanceKm[row] / KM_PER_DEGREE;
    const eastward = Math.min(180, northward / Math.cos(latDeg[row] * RADIANS_PER_DEGREE));
    south[row] = latDeg[row] - northward;
    north[row] = latDeg[row] + northward;
    west[row] = lonDeg[row] - eastward;
    east[row] = lonDeg[row] + eastward;
  }
  return {
    ...meanColumns('latDeg', latDeg, all),
    ...meanColumns('lonDeg', lonDeg, all),
    ...meanColumns('distanceKm', distanceKm, all),
    'min:southDeg': reduceGroups('min', south, all),
    'max:northDeg': reduceGroups('max', north, all),
    'min:westDeg': reduceGroups('min', west, all),
    'max:eastDeg': reduceGroups('max', east, all),
  };
}

function directionColumns(name: string, degrees: Float32Array, { of, count }: Groups): BoxSums {
  const [sines, cosines] = [filled(count, NaN), filled(count, NaN)];
  for (let row = 0; row < of.length; row++) {
    const group = of[row];
    if (group < 0 || Number.isNaN(degrees[row])) continue;
    sines[group] = (sines[group] || 0) + Math.sin(degrees[row] * RADIANS_PER_DEGREE);
    cosines[group] = (cosines[group] || 0) + Math.cos(degrees[row] * RADIANS_PER_DEGREE);
  }
  return { [`sum:${name}.sine`]: sines, [`sum:${name}.cosine`]: cosines };
}

/** The sum, in each group, of how far its values up to `boundK` lie from `meanK`. */
function departures(
  tbK: Float32Array,
  meanK: Float64Array,
  boundK: number,
  { of, count }: Groups,
): Float64Array {
  const sums = filled(count, NaN);
  for (let row = 0; row < of.length; row++) {
    const group = of[row];
    if (group >= 0 && tbK[row] <= boundK) sums[group] = (sums[group] || 0) + (tbK[row] - meanK[group]);
  }
  return sums;
}

function differences(a: Float32Array, b: Float32Array): Float32Array {
  const values = new Float32Array(a.length);
  for (let row = 0; row < a.length; row++) values[row] = a[row] - b[row];
  return values;
}

function viewingColumns(side: Side, pixels: Pixels, all: Groups, usable: Groups): BoxSums {
  const sums = meanColumns(`${side}.timeMs`, pixels.timeMs, all);
  Object.assign(sums, meanColumns(`${side}.ascending`, pixels.ascending, all));
  for (const [name, values] of Object.entries({
    scanPosition: pixels.scanPosition,
    betaDeg: pixels.betaDeg,
    ...pixels.fields,
  })) {
    if (values) Object.assign(sums, meanColumns(`${side}.${name}`, values, usable));
  }
  for (const name of ['lookAzimuthDeg', 'orbitPhaseDeg'] as const) {
    if (pixels[name]) Object.assign(sums, directionColumns(`${side}.${name}`, pixels[name], usable));
  }
  if (pixels.rowId) sums[`min:${side}.rowId`] = reduceGroups('min', pixels.rowId, usable);
  if (pixels.fields.rainMmh) sums[`max:${side}.rainMmh`] = reduceGroups('max', pixels.fields.rainMmh, all);
  sums[`bits:${side}.flags`] = reduceGroups('bits', pixels.flags, all);
  sums[`sum:${side}.pixels`] = countDistinct(pixels, usable);
  return sums;
}

function channelColumns(
  side: Side,
  { tbK, eiaDeg }: Pixels,
  boxing: Boxing,
  usable: Groups,
  close: Groups[],
): BoxSums {
  const sums: BoxSums = {};
  for (const channel of boxing.sensors[side].channels) {
    const values = tbK[channel.name];
    if (!values) continue;
    const name = `${side}.${channel.name}`;
    const boundK = upperBoundK(side, boxing.sensors, channel, boxing.screens);
    Object.assign(
      sums,
      momentColumns(name, values, usable, boundK),
      meanColumns(`${name}.eiaDeg`, eiaDeg[channel.name], usable),
    );
    const meanK = meanOf(sums, name);
    close.forEach(
      (groups, level) => (sums[`sum:${name}.close${level}`] = departures(values, meanK, boundK, groups)),
    );
  }
  return sums;
}

export function sumPairs(pairs: Pairs, boxing: Boxing): BoxSums {
  const cell = cellsOf(pairs.reference, boxing.screens.boxDeg);
  const all = groupByOverpass(cell, pairs.reference.timeMs, pairs.target.timeMs);
  const usable = usablePairs(pairs, all, boxing.sensors, boxing.screens);
  const close = CLOSE_FRACTIONS.map((share) => upTo(usable, pairs.distanceKm, share * boxing.maxKm));

  const sums: BoxSums = {
    'min:cell': reduceGroups('min', cell, all),
    'sum:usable': countRows(usable),
    ...placeColumns(pairs, all),
  };
  close.forEach((groups, level) => (sums[`sum:close${level}`] = countRows(groups)));
  for (const side of SIDES) {
    const pixels = pairs[side];
    Object.assign(
      sums,
      viewingColumns(side, pixels, all, usable),
      channelColumns(side, pixels, boxing, usable, close),
    );
    const rainTest = rainTestChannels(boxing.sensors[side].channels);
    const [v, h] = rainTest ? [pixels.tbK[rainTest.v.name], pixels.tbK[rainTest.h.name]] : [];
    if (v && h) sums[`min:${side}.polarisationK`] = reduceGroups('min', differences(v, h), all);
  }
  return sums;
}
