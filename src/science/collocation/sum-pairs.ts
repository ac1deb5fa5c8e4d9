import type { NamedChannel } from '../sensors/channel';
import { meanColumns, momentsOf, type BoxSums } from './box-sums';
import { CLOSE_FRACTIONS, SIDES, type Side } from './boxes';
import { bandByDistance, pairCounts, tbColumns, type BandedBoxes } from './distance-bands';
import { groupDirections, groupTotals, membersOf, type Members } from './group-totals';
import { dropUnlikeAngles } from './like-channels';
import { cellsOf, groupByOverpass } from './overpasses';
import { partnerBounds, wrappedLongitudes } from './pair-values';
import type { Pairs } from './pairs';
import { countDistinct } from './pixel-set';
import type { Pixels } from './pixels';
import { leastGapK, rainTestsOf } from './rain-tests';
import type { PixelScreens } from './screen-settings';
import { upperBoundK, usablePairs, type PairedSensors } from './usable-pairs';

export interface Boxing {
  sensors: PairedSensors;
  screens: PixelScreens;
  maxKm: number;
  /** Set over any surface: the most by which a pair's incidence angles may differ. */
  maxAngleDeg?: number;
}

function placeColumns({ reference, distanceKm }: Pairs, all: Members): BoxSums {
  const [latDeg, lonDeg] = [reference.latDeg, wrappedLongitudes(reference.lonDeg)];
  const { south, north, west, east } = partnerBounds(latDeg, lonDeg, distanceKm);
  return {
    ...meanColumns('latDeg', momentsOf(latDeg, all)),
    ...meanColumns('lonDeg', momentsOf(lonDeg, all)),
    ...meanColumns('distanceKm', momentsOf(distanceKm, all)),
    'min:southDeg': groupTotals('min', south, all),
    'max:northDeg': groupTotals('max', north, all),
    'min:westDeg': groupTotals('min', west, all),
    'max:eastDeg': groupTotals('max', east, all),
  };
}

function directionColumns(name: string, degrees: Float32Array, members: Members): BoxSums {
  const { sines, cosines } = groupDirections(degrees, members);
  return { [`sum:${name}.sine`]: sines, [`sum:${name}.cosine`]: cosines };
}

function viewingColumns(side: Side, pixels: Pixels, all: Members, usable: Members): BoxSums {
  const sums = meanColumns(`${side}.timeMs`, momentsOf(pixels.timeMs, all));
  Object.assign(sums, meanColumns(`${side}.ascending`, momentsOf(pixels.ascending, all)));
  for (const [name, values] of Object.entries({
    scanPosition: pixels.scanPosition,
    betaDeg: pixels.betaDeg,
    ...pixels.fields,
  })) {
    if (values) Object.assign(sums, meanColumns(`${side}.${name}`, momentsOf(values, usable)));
  }
  for (const name of ['lookAzimuthDeg', 'orbitPhaseDeg'] as const) {
    if (pixels[name]) Object.assign(sums, directionColumns(`${side}.${name}`, pixels[name], usable));
  }
  if (pixels.rowId) sums[`min:${side}.rowId`] = groupTotals('min', pixels.rowId, usable);
  if (pixels.fields.rainMmh) sums[`max:${side}.rainMmh`] = groupTotals('max', pixels.fields.rainMmh, all);
  sums[`bits:${side}.flags`] = groupTotals('bits', pixels.flags, all);
  return sums;
}

function channelColumns(side: Side, { tbK, eiaDeg }: Pixels, boxing: Boxing, usable: BandedBoxes): BoxSums {
  const sums: BoxSums = {};
  // The channels of one feed share their angles.
  const angleMoments = new Map<Float32Array, Float64Array[]>();
  for (const channel of boxing.sensors[side].channels) {
    const [values, angles] = [tbK[channel.name], eiaDeg[channel.name]];
    if (!values) continue;
    const name = `${side}.${channel.name}`;
    const boundK = upperBoundK(side, boxing.sensors, channel, boxing.screens);
    const ofAngles = angleMoments.get(angles) ?? momentsOf(angles, usable.boxes);
    angleMoments.set(angles, ofAngles);
    Object.assign(sums, tbColumns(name, values, usable, boundK), meanColumns(`${name}.eiaDeg`, ofAngles));
  }
  return sums;
}

/** `pairs` must hold each reference pixel once. */
export function sumPairs(pairs: Pairs, boxing: Boxing): BoxSums {
  const { reference, target } = pairs;
  const cell = cellsOf(reference.latDeg, reference.lonDeg, boxing.screens.boxDeg);
  const groups = groupByOverpass(cell, reference.timeMs, target.timeMs);
  const passed = usablePairs(pairs, groups, boxing.sensors, boxing.screens);
  if (boxing.maxAngleDeg !== undefined)
    dropUnlikeAngles(passed.of, pairs, boxing.sensors, boxing.maxAngleDeg);
  const [all, usable] = [membersOf(groups), bandByDistance(passed, pairs.distanceKm, boxing.maxKm)];
  const counts = pairCounts(pairs.distanceKm, usable);

  const sums: BoxSums = {
    'min:cell': groupTotals('min', cell, all),
    'sum:reference.pixels': counts[CLOSE_FRACTIONS.length],
    // One target pixel can be the partner of several reference pixels.
    'sum:target.pixels': countDistinct(target, passed),
    ...placeColumns(pairs, all),
  };
  for (const level of CLOSE_FRACTIONS.keys()) sums[`sum:close${level}`] = counts[level];
  for (const side of SIDES) {
    const pixels = pairs[side];
    Object.assign(
      sums,
      viewingColumns(side, pixels, all, usable.boxes),
      channelColumns(side, pixels, boxing, usable),
    );
    for (const [test, gaps] of Object.entries(rainTestsOf(boxing.sensors[side].channels))) {
      const gapK = leastGapK<NamedChannel>(gaps, ({ name }) => pixels.tbK[name]);
      if (gapK) sums[`min:${side}.${test}K`] = groupTotals('min', gapK, all);
    }
  }
  return sums;
}
