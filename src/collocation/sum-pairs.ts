import { filled } from '../numerics/columns';
import { rainTestChannels } from '../swath/grids';
import { meanColumns, meanOf, momentColumns, reduceGroups, type BoxSums } from './box-sums';
import { CLOSE_FRACTIONS, SIDES, type Side } from './boxes';
import { addDirections, groupDepartures, groupSizes } from './group-totals.generated';
import { groupByOverpass, type Groups } from './overpasses';
import { cellsOf } from './overpasses.generated';
import { differences, dropAbove, fillReach, wrappedLongitudes } from './pair-values.generated';
import type { Pairs } from './pairs';
import { countDistinct } from './pixel-set.generated';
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
  const kept = of.slice();
  dropAbove(kept, values, limit);
  return { of: kept, count };
}

function placeColumns({ reference, distanceKm }: Pairs, all: Groups): BoxSums {
  const [latDeg, lonDeg] = [reference.latDeg, wrappedLongitudes(reference.lonDeg)];
  const [south, north, west, east] = Array.from({ length: 4 }, () => new Float32Array(latDeg.length));
  fillReach(latDeg, lonDeg, distanceKm, south, north, west, east);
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
  addDirections(degrees, of, sines, cosines);
  return { [`sum:${name}.sine`]: sines, [`sum:${name}.cosine`]: cosines };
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
  // One target pixel can be the partner of several reference pixels.
  sums[`sum:${side}.pixels`] = countDistinct(
    pixels.timeMs,
    pixels.latDeg,
    pixels.lonDeg,
    usable.of,
    usable.count,
  );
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
      (groups, level) =>
        (sums[`sum:${name}.close${level}`] = groupDepartures(values, groups.of, meanK, boundK)),
    );
  }
  return sums;
}

export function sumPairs(pairs: Pairs, boxing: Boxing): BoxSums {
  const cell = cellsOf(pairs.reference.latDeg, pairs.reference.lonDeg, boxing.screens.boxDeg);
  const all = groupByOverpass(cell, pairs.reference.timeMs, pairs.target.timeMs);
  const usable = usablePairs(pairs, all, boxing.sensors, boxing.screens);
  const close = CLOSE_FRACTIONS.map((share) => upTo(usable, pairs.distanceKm, share * boxing.maxKm));

  const sums: BoxSums = {
    'min:cell': reduceGroups('min', cell, all),
    'sum:usable': groupSizes(usable.of, usable.count),
    ...placeColumns(pairs, all),
  };
  close.forEach((groups, level) => (sums[`sum:close${level}`] = groupSizes(groups.of, groups.count)));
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
