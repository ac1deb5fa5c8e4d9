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

function only({ of, count }: Groups, test: (row: number) => boolean): Groups {
  return { of: of.map((group, row) => (test(row) ? group : -1)), count };
}

function countRows({ of, count }: Groups): Float64Array {
  const counts = new Float64Array(count);
  for (const group of of) if (group >= 0) counts[group]++;
  return counts;
}

/** One target pixel can be the partner of several reference pixels. */
function countDistinct(pixels: Pixels, groups: Groups): Float64Array {
  const seen = new PixelSet(groups.of.length);
  return countRows(
    only(groups, (row) => groups.of[row] >= 0 && seen.size === seen.idOf(pixels, row, groups.of[row])),
  );
}

function placeColumns({ reference, distanceKm }: Pairs, all: Groups): BoxSums {
  const { latDeg } = reference;
  // 180° is in the cell that starts at -180°.
  const lonDeg = reference.lonDeg.map(wrapLongitude);
  // The partner lies within `distanceKm`, in a direction that is not kept.
  const northward = distanceKm.map((km) => km / KM_PER_DEGREE);
  const eastward = northward.map((deg, row) =>
    Math.min(180, deg / Math.cos(latDeg[row] * RADIANS_PER_DEGREE)),
  );
  return {
    ...meanColumns('latDeg', latDeg, all),
    ...meanColumns('lonDeg', lonDeg, all),
    ...meanColumns('distanceKm', distanceKm, all),
    'min:southDeg': reduceGroups(
      'min',
      latDeg.map((deg, row) => deg - northward[row]),
      all,
    ),
    'max:northDeg': reduceGroups(
      'max',
      latDeg.map((deg, row) => deg + northward[row]),
      all,
    ),
    'min:westDeg': reduceGroups(
      'min',
      lonDeg.map((deg, row) => deg - eastward[row]),
      all,
    ),
    'max:eastDeg': reduceGroups(
      'max',
      lonDeg.map((deg, row) => deg + eastward[row]),
      all,
    ),
  };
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
    const radians = pixels[name]?.map((deg) => deg * RADIANS_PER_DEGREE);
    if (!radians) continue;
    sums[`sum:${side}.${name}.sine`] = reduceGroups('sum', radians.map(Math.sin), usable);
    sums[`sum:${side}.${name}.cosine`] = reduceGroups('sum', radians.map(Math.cos), usable);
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
    const departureK = values.map((value, row) =>
      value <= boundK && usable.of[row] >= 0 ? value - meanK[usable.of[row]] : NaN,
    );
    close.forEach(
      (groups, level) => (sums[`sum:${name}.close${level}`] = reduceGroups('sum', departureK, groups)),
    );
  }
  return sums;
}

export function sumPairs(pairs: Pairs, boxing: Boxing): BoxSums {
  const { latDeg, lonDeg, timeMs } = pairs.reference;
  const cell = timeMs.map((_, row) => cellOf(latDeg[row], lonDeg[row], boxing.screens.boxDeg));
  const all = groupByOverpass(cell, timeMs, pairs.target.timeMs);
  const isUsable = usablePairs(pairs, boxing.sensors, boxing.screens);
  const usable = only(all, (row) => isUsable[row] === 1);
  const close = CLOSE_FRACTIONS.map((share) =>
    only(usable, (row) => pairs.distanceKm[row] <= share * boxing.maxKm),
  );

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
    if (v && h)
      sums[`min:${side}.polarisationK`] = reduceGroups(
        'min',
        v.map((tb, row) => tb - h[row]),
        all,
      );
  }
  return sums;
}
