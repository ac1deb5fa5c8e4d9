import { rowsWhere, takeRows } from '../../numerics/columns';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { MINUTE_MS } from '../../numerics/durations';
import { median, quantile } from '../../numerics/moments';
import { distanceKm } from '../../numerics/sphere';
import { usualVapourMm } from '../../physics/atmosphere/humidity';
import { seaPixels } from './polarisation';
import { LEAST_PIXELS, roughSstC, type Doubt, type PixelSample } from './sample';

/** The wettest air holds 8 cm. */
const MOST_VAPOUR_CM = 9;
/** Dry air over the sea has a third of the usual vapour, and centimetres give a tenth. */
const LEAST_SHARE_OF_USUAL = 0.22;

export function vapourDoubts(sample: PixelSample): Doubt[] {
  const { vapourMm } = sample.fields;
  if (!vapourMm || !(quantile(vapourMm, 0.99) < MOST_VAPOUR_CM)) return [];
  const { rows } = seaPixels(sample);
  const share = median(Array.from(rows, (row) => vapourMm[row] / usualVapourMm(roughSstC(sample, row))));
  if (!(share < LEAST_SHARE_OF_USUAL)) return [];
  const typicalMm = median(takeRows(vapourMm, rows));
  const text = `Water vapour is about ${typicalMm.toFixed(1)} mm, where these seas have about ${Math.round(typicalMm / share) || 'ten times that'} mm. It looks like cm.`;
  return [{ kind: 'centimetres', text, channels: [] }];
}

/** The ground track moves at nearly 7 km/s. Read in radians it seems to move at a 57th of that. */
const SLOWEST_KM_PER_S = 1;

/** Positions that all fit radians, and move too slowly as degrees. */
export function positionDoubts({ timeMs, latDeg, lonDeg }: PixelSample): Doubt[] {
  const rows = rowsWhere(latDeg.length, (row) => !Number.isNaN(timeMs[row] + latDeg[row] + lonDeg[row]));
  const fitsRadians = (row: number): boolean =>
    Math.abs(latDeg[row]) <= 90 * RADIANS_PER_DEGREE && Math.abs(lonDeg[row]) <= 360.1 * RADIANS_PER_DEGREE;
  if (!rows.every(fitsRadians) || new Set(takeRows(latDeg, rows)).size < LEAST_PIXELS / 2) return [];
  // Rows a quarter of the file apart, so that the width of the swath counts for little.
  const step = Math.ceil(rows.length / 4);
  const speeds = Array.from(rows.subarray(step), (later, at) => {
    const [earlier, apartMs] = [rows[at], Math.abs(timeMs[later] - timeMs[rows[at]])];
    const km = distanceKm(latDeg[earlier], lonDeg[earlier], latDeg[later], lonDeg[later]);
    return apartMs > 0 && apartMs < 60 * MINUTE_MS ? km / (apartMs / 1000) : NaN;
  });
  if (median(speeds) >= SLOWEST_KM_PER_S) return [];
  const text =
    'Every position lies within 1.6° of the equator and 6.3° of Greenwich. They look like radians.';
  return [{ kind: 'radians', text, channels: [] }];
}
