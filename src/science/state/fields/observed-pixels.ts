import { filled, takeRows } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import { KM_PER_DEGREE, wrapLongitude } from '../../numerics/degrees';
import { distanceKm, longitudeReachDeg } from '../../numerics/sphere';
import type { AncillaryVariable, SamplePoints } from '../ancillary';
import type { Observed } from './source';
import { comesWithin } from './timing';

/** Retrievals on an instrument's own pixels, [scan, pixel]. */
export interface PixelRetrievals {
  scanTimeMs: Float64Array;
  latDeg: Float32Array;
  lonDeg: Float32Array;
  values: Partial<Record<AncillaryVariable, Float32Array>>;
}

/** Under half an orbit, so a point never joins a neighbouring pass. */
const JOIN_MS = 30 * 60_000;
const JOIN_KM = 15;

const cellKey = (row: number, column: number): number => row * 360 + (((column % 360) + 360) % 360);

function pixelsByDegree({ latDeg, lonDeg }: PixelRetrievals): Map<number, number[]> {
  const cells = new Map<number, number[]>();
  for (let pixel = 0; pixel < latDeg.length; pixel++) {
    if (Number.isNaN(latDeg[pixel] + lonDeg[pixel])) continue;
    const key = cellKey(Math.floor(latDeg[pixel]), Math.floor(lonDeg[pixel]));
    const cell = cells.get(key);
    if (cell) cell.push(pixel);
    else cells.set(key, [pixel]);
  }
  return cells;
}

function* pixelsNear(
  cells: Map<number, number[]>,
  latDeg: number,
  lonDeg: number,
  km: number,
): Generator<number> {
  const latReach = km / KM_PER_DEGREE;
  const lonReach = Math.min(179, longitudeReachDeg(Math.abs(latDeg), km));
  for (let row = Math.floor(latDeg - latReach); row <= latDeg + latReach; row++) {
    for (let column = Math.floor(lonDeg - lonReach); column <= lonDeg + lonReach; column++) {
      yield* cells.get(cellKey(row, column)) ?? [];
    }
  }
}

/** The mean of the pixels within each point's radius; failing any, the nearest pixel within 15 km. */
export function observePixels(swath: PixelRetrievals, points: SamplePoints): Observed {
  const count = points.latDeg.length;
  const observed: Observed = { values: {}, apartMs: filled(count, NaN) };
  const cells = pixelsByDegree(swath);
  const width = swath.latDeg.length / swath.scanTimeMs.length;
  const timesMs = swath.scanTimeMs.filter(Number.isFinite).sort();
  const radiusKm = points.radiusKm ?? 0;
  for (let row = 0; row < count; row++) {
    const [latDeg, lonDeg] = [points.latDeg[row], wrapLongitude(points.lonDeg[row])];
    if (!comesWithin(timesMs, [points.timeMs[row], points.timeMs[row]], JOIN_MS)) continue;
    const apartMs = (pixel: number): number =>
      Math.abs(swath.scanTimeMs[Math.floor(pixel / width)] - points.timeMs[row]);
    const inside: number[] = [];
    let nearest = { pixel: -1, km: Math.max(JOIN_KM, radiusKm) };
    for (const pixel of pixelsNear(cells, latDeg, lonDeg, nearest.km)) {
      if (!(apartMs(pixel) <= JOIN_MS)) continue;
      const km = distanceKm(latDeg, lonDeg, swath.latDeg[pixel], swath.lonDeg[pixel]);
      if (km < radiusKm) inside.push(pixel);
      if (km < nearest.km) nearest = { pixel, km };
    }
    if (nearest.pixel < 0) continue;
    observed.apartMs[row] = apartMs(nearest.pixel);
    for (const [name, values] of Object.entries(swath.values)) {
      (observed.values[name as AncillaryVariable] ??= filled(count, NaN))[row] =
        inside.length > 0 ? mean(takeRows(values, inside)) : values[nearest.pixel];
    }
  }
  return observed;
}
