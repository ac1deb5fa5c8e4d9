/**
 * A shift in the target's positions pairs each pixel with other water, which can pass for a fault of scan, orbit or
 * gain. So the pairs are made again, on the corrected positions, before the fit.
 */

import type { Leg } from '../../calibration/leg';
import { findNearest, type Points } from '../../collocation/nearest';
import type { Pairs } from '../../collocation/pairs';
import type { Pixels } from '../../collocation/pixels';
import type { Tolerance } from '../../collocation/track';
import { filled, rowsWhere } from '../../numerics/columns';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, wrapLongitude } from '../../numerics/degrees';
import { MINUTE_MS } from '../../numerics/durations';
import { mapColumns } from '../../numerics/nested-columns';
import { gather } from '../../numerics/tables';
import { groupRows } from '../resampling';
import { MAX_SCAN_GAP_MS } from './coast-patches';
import type { Feed } from './geolocation';
import { boxMeans, type ScanCells } from './scan-cells';

/** A tight tolerance pairs only some of the target's pixels, so the nearest of them may lie farther off. */
const LEAST_REACH_KM = 15;

/** In radians east of north: the way to the same scan position a little later. NaN where no other scan shows it. */
function headingsOf({ latDeg, lonDeg, timeMs, scanPosition }: Pixels): Float64Array {
  const headings = filled(latDeg.length, NaN);
  for (const [position, rows] of groupRows([...latDeg.keys()], (row) => scanPosition[row])) {
    if (Number.isNaN(position)) continue;
    rows.sort((a, b) => timeMs[a] - timeMs[b]);
    // A pixel is in as many rows as it has partners.
    const scans = [...groupRows(rows, (row) => timeMs[row]).values()];
    scans.forEach((own, at) => {
      const near = (other?: number[]): number =>
        other && Math.abs(timeMs[other[0]] - timeMs[own[0]]) < MAX_SCAN_GAP_MS ? other[0] : own[0];
      const [from, to] = [near(scans[at - 1]), near(scans[at + 1])];
      if (from === to) return;
      const eastDeg =
        wrapLongitude(lonDeg[to] - lonDeg[from]) * Math.cos(latDeg[own[0]] * RADIANS_PER_DEGREE);
      for (const row of own) headings[row] = Math.atan2(eastDeg, latDeg[to] - latDeg[from]);
    });
  }
  return headings;
}

function truePlaces({ timeMs, latDeg, lonDeg }: Pixels, headings: Float64Array, feed: Feed): Points {
  const { alongKm, acrossKm, onMap } = feed;
  const northKm = headings.map((to) => onMap?.northKm ?? alongKm * Math.cos(to) - acrossKm * Math.sin(to));
  const eastKm = headings.map((to) => onMap?.eastKm ?? alongKm * Math.sin(to) + acrossKm * Math.cos(to));
  return {
    timeMs,
    latDeg: latDeg.map((deg, row) => deg - northKm[row] / KM_PER_DEGREE),
    lonDeg: lonDeg.map((deg, row) =>
      wrapLongitude(deg - eastKm[row] / KM_PER_DEGREE / Math.cos(latDeg[row] * RADIANS_PER_DEGREE)),
    ),
  };
}

/** Each reference pixel with whichever of the pairs' target pixels truly lay nearest. `feeds` are all that were measured. */
export function pairAgain(pairs: Pairs, feeds: Feed[], { maxKm, maxMinutes }: Tolerance): Pairs {
  const [shifted, headings] = [feeds.filter(({ standsOut }) => standsOut), headingsOf(pairs.target)];
  const nearest = shifted.map((feed) =>
    findNearest(
      pairs.reference,
      truePlaces(pairs.target, headings, feed),
      Math.max(maxKm, LEAST_REACH_KM),
      maxMinutes * MINUTE_MS,
    ),
  );
  const rows = rowsWhere(pairs.distanceKm.length, (row) => nearest.every(({ partner }) => partner[row] >= 0));
  const partners = nearest.map(({ partner }) => gather(partner, rows));
  // A shift of every feed comes from the clock or the spacecraft, so it moves the feeds that see no coast too.
  const usual = shifted.length === feeds.length ? partners[partners.length - 1] : rows;
  const target = mapColumns(pairs.target, (column) => gather(column, usual));
  shifted.forEach(({ channels }, at) => {
    partners[at].forEach((partner, row) => (target.flags[row] |= pairs.target.flags[partner]));
    for (const key of ['tbK', 'eiaDeg'] as const)
      for (const name of channels.filter((one) => one in target[key]))
        target[key][name] = gather(pairs.target[key][name], partners[at]);
  });
  return {
    distanceKm: gather(nearest[0].distanceKm, rows),
    reference: mapColumns(pairs.reference, (column) => gather(column, rows)),
    target,
  };
}

/** The leg with the ΔTb of the new pairs. Boxes whose pairs were not read are left out. */
export function onNewPairs(leg: Leg, before: ScanCells, after: ScanCells, kPerDeg?: Float64Array[]): Leg {
  const channels = leg.channels.map((channel, at) => {
    const changeOf = (key: string): Float64Array | undefined => {
      if (!(key in after)) return undefined;
      const [from, to] = [before, after].map((cells) =>
        boxMeans(cells, (cell) => cells[key][cell], leg.boxes.length),
      );
      return to.map((value, box) => value - from[box]);
    };
    // The reference's mean moves only where pairs are lost, as at the swath's edge.
    const [targetK, sourceK, angleDeg] = [
      `target:${channel.name}`,
      `reference:${channel.sources[0]}`,
      `angle:${channel.name}`,
    ].map(changeOf);
    const deltaK = channel.deltaK.map((valueK, box) => {
      const ofAngleK = (angleDeg?.[box] ?? 0) * (kPerDeg?.[at][box] ?? 0);
      return valueK + (sourceK?.[box] ?? 0) + ofAngleK - (targetK?.[box] ?? 0);
    });
    return { ...channel, deltaK };
  });
  return { ...leg, channels };
}
