import { RADIANS_PER_DEGREE } from '../../../../science/numerics/degrees';
import { evenAxis, MAX_GRID_POINTS, type Grid } from '../../../../science/state/fields/field';
import { FileError } from '../../reader';
import { damagedGrib } from './octets';

/** A latitude-longitude grid as both editions describe it. */
export interface Layout {
  columns: number;
  rows: number;
  firstLatDeg: number;
  lastLatDeg: number;
  firstLonDeg: number;
  lastLonDeg: number;
  scanMode: number;
  /** For a Gaussian grid, the number of latitudes between a pole and the equator. */
  gaussianRows?: number;
}

const WESTWARD = 0x80;
const COLUMN_MAJOR = 0x20;
const ALTERNATING = 0x10;
const MAX_AXIS = 20_000;

export function unreadGrid(kind: string): FileError {
  return new FileError(
    `This GRIB file is on ${kind}. Only regular latitude-longitude and regular Gaussian grids are read: ` +
      'request one of those, or regrid the file with cdo or wgrib2.',
  );
}

/** The latitude of one root of the Legendre polynomial of this degree, counted from the north. */
function gaussianLatitudeDeg(degree: number, root: number): number {
  let x = Math.cos((Math.PI * (root + 0.75)) / (degree + 0.5));
  for (let pass = 0; pass < 3; pass++) {
    let [previous, value] = [1, x];
    for (let n = 2; n <= degree; n++) {
      const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
      previous = value;
      value = next;
    }
    x -= (value * (x * x - 1)) / (degree * (x * value - previous));
  }
  return Math.asin(x) / RADIANS_PER_DEGREE;
}

function latitudes({ rows, firstLatDeg, lastLatDeg, gaussianRows }: Layout): Float64Array {
  if (gaussianRows === undefined) {
    return evenAxis(firstLatDeg, (lastLatDeg - firstLatDeg) / Math.max(1, rows - 1), rows);
  }
  const degree = 2 * gaussianRows;
  const rootAt = (latDeg: number): number => Math.round(((90 - latDeg) / 180) * (degree + 0.5) - 0.75);
  const [first, last] = [rootAt(firstLatDeg), rootAt(lastLatDeg)];
  if (degree > MAX_AXIS || Math.abs(last - first) !== rows - 1) {
    throw damagedGrib('its Gaussian latitudes do not match its rows');
  }
  return evenAxis(first, Math.sign(last - first), rows).map((root) => gaussianLatitudeDeg(degree, root));
}

function longitudes({ columns, firstLonDeg, lastLonDeg, scanMode }: Layout): Float64Array {
  const sign = scanMode & WESTWARD ? -1 : 1;
  const spanDeg = (((sign * (lastLonDeg - firstLonDeg)) % 360) + 360) % 360 || 360;
  return evenAxis(firstLonDeg, (sign * spanDeg) / Math.max(1, columns - 1), columns);
}

let latest: { key: string; grid: Grid } | undefined;

/** Nearly every field of a file repeats the grid before it, so the latest is kept. */
export function gridOf(layout: Layout): Grid {
  const key = JSON.stringify(layout);
  if (latest?.key === key) return latest.grid;
  const { rows, columns, firstLatDeg, lastLatDeg } = layout;
  if (rows * columns > MAX_GRID_POINTS || Math.max(rows, columns) > MAX_AXIS) {
    throw new FileError(
      `This GRIB file declares a grid of ${columns} by ${rows} points, past the limit of ` +
        `${MAX_GRID_POINTS / 1e6} million. Cut it to a region, or download it again if it is damaged.`,
    );
  }
  const isFlat = rows > 1 && firstLatDeg === lastLatDeg;
  if (rows * columns === 0 || isFlat || !(Math.max(Math.abs(firstLatDeg), Math.abs(lastLatDeg)) <= 90.001)) {
    throw damagedGrib('its grid is impossible');
  }
  if (layout.scanMode & 0x0f) throw unreadGrid('a staggered grid');
  latest = { key, grid: { latDeg: latitudes(layout), lonDeg: longitudes(layout) } };
  return latest.grid;
}

export function countPresent(bitmap: Uint8Array, points: number): number {
  if (bitmap.length * 8 < points) throw damagedGrib('a bitmap is shorter than its grid');
  let count = 0;
  for (let i = 0; i < points; i++) count += (bitmap[i >> 3] >> (7 - (i & 7))) & 1;
  return count;
}

export interface Scaling {
  reference: number;
  binaryScale: number;
  /** 0 for a constant field, whatever it declares: ecCodes and NCEP's g2 both store its value unscaled. */
  decimalScale: number;
}

/** Scales packed integers and lays them out in rows of latitude. */
export function placeValues(
  packed: Float64Array,
  { reference, binaryScale, decimalScale }: Scaling,
  { rows, columns, scanMode }: Layout,
  bitmap?: Uint8Array,
): Float32Array {
  const [step, divisor] = [2 ** binaryScale, 10 ** decimalScale];
  const values = new Float32Array(rows * columns).fill(NaN);
  const lineLength = scanMode & COLUMN_MAJOR ? rows : columns;
  let next = 0;
  if (!(Math.abs((reference + 2 ** 32 * step) / divisor) < 1e38))
    throw damagedGrib('a field has an impossible scale');
  const nodeStep = scanMode & COLUMN_MAJOR ? columns : 1;
  for (let line = 0, i = 0; i < values.length; line++) {
    const first = scanMode & COLUMN_MAJOR ? line : line * columns;
    const isReversed = scanMode & ALTERNATING && line % 2;
    for (let along = 0; along < lineLength; along++, i++) {
      if (bitmap && !((bitmap[i >> 3] >> (7 - (i & 7))) & 1)) continue;
      const node = first + nodeStep * (isReversed ? lineLength - 1 - along : along);
      values[node] = (reference + packed[next++] * step) / divisor;
    }
  }
  return values;
}
