import { once } from '../../../science/numerics/once';
import type { NamedChannel, SensorIdentity } from '../../../science/sensors/channel';
import { glintAnglesDeg } from '../../../science/swath/glint';
import { mainGrid } from '../../../science/swath/grids';
import {
  PixelFlag,
  type ScanRange,
  type SwathBlock,
  type SwathGeometry,
  type SwathInfo,
  type SwathSource,
} from '../../../science/swath/swath';
import { checkArraySize } from '../limits';
import { ascendingScans } from '../pass-direction';
import { isGlint, markPixels } from '../quality-codes';
import { emptySwath } from '../reader';
import { cleanPositions, INCIDENCE_RANGE_DEG, keepWithin, TB_RANGE_K } from '../valid-values';

export interface Positions {
  latDeg: Float32Array;
  lonDeg: Float32Array;
}

export interface GridValues {
  tbK: Float32Array[];
  /** Absent where the file has no angles. */
  eiaDeg?: Float32Array[];
  flags: Uint8Array;
}

/** Channels on one rectangle of scans and pixels. Values may still hold fill, which is removed by range. */
export interface GridReader {
  name: string;
  channels: NamedChannel[];
  shape: [scans: number, pixels: number];
  hasAngles: boolean;
  /** Sun glint is then worked out from the times, positions and angles. */
  lacksGlintFlags?: boolean;
  /** These two are for every scan of the grid. */
  timesMs(): Float64Array;
  spacecraft?(): Positions;
  positions(scans: ScanRange): Positions;
  values(scans: ScanRange): GridValues;
}

export interface Product {
  sensor: SensorIdentity;
  orbit?: number;
  grids: GridReader[];
}

const SEARCH_SCANS = 256;

function* searchRanges(scanCount: number): Iterable<ScanRange> {
  yield { start: 0, end: Math.min(scanCount, 1) };
  for (let start = 1; start < scanCount; start += SEARCH_SCANS) {
    yield { start, end: Math.min(scanCount, start + SEARCH_SCANS) };
  }
}

function placesInScan(pixelCount: number, width: number): Float32Array {
  const places = new Float32Array(pixelCount);
  for (let place = 0; place < width; place++) places[place] = place;
  for (let done = width; done < pixelCount; done *= 2) places.copyWithin(done, 0, done);
  return places;
}

interface LazyGrid {
  timesMs(): Float64Array;
  geometry(scans: ScanRange): SwathGeometry;
  block(scans: ScanRange): SwathBlock;
}

function lazyGrid(grid: GridReader): LazyGrid {
  const [scanCount, width] = grid.shape;
  const timesMs = once(grid.timesMs);
  const spacecraft = once(() => {
    const track = grid.spacecraft?.();
    if (track) cleanPositions(track.latDeg, track.lonDeg);
    return track?.latDeg.some(Number.isFinite) ? track : undefined;
  });

  function geometry({ start, end }: ScanRange): SwathGeometry {
    const { latDeg, lonDeg } = grid.positions({ start, end });
    return {
      scanTimeMs: timesMs().slice(start, end),
      scanStart: Uint32Array.from({ length: end - start + 1 }, (_, scan) => scan * width),
      ...cleanPositions(latDeg, lonDeg),
    };
  }

  // Without the spacecraft, the middle of the scan stands in for it: that pixel lies on the ground track.
  const ascending = once(() => {
    const track = spacecraft();
    if (track) return ascendingScans(timesMs(), track.latDeg);
    const { latDeg } = geometry({ start: 0, end: scanCount });
    return ascendingScans(
      timesMs(),
      timesMs().map((_, scan) => latDeg[scan * width + (width >> 1)]),
    );
  });

  function block(scans: ScanRange): SwathBlock {
    const located = geometry(scans);
    const { tbK, eiaDeg, flags } = grid.values(scans);
    for (const angles of new Set(eiaDeg)) keepWithin(angles, INCIDENCE_RANGE_DEG);
    if (grid.lacksGlintFlags && eiaDeg)
      markPixels(flags, glintAnglesDeg(located, eiaDeg[0]), PixelFlag.sunGlint, isGlint);
    const part = (column: Float32Array): Float32Array => column.slice(scans.start, scans.end);
    const track = spacecraft();
    return {
      ...located,
      ascending: part(ascending()),
      spacecraft: track && { latDeg: part(track.latDeg), lonDeg: part(track.lonDeg) },
      scanPosition: placesInScan(flags.length, width),
      flags,
      tbK: tbK.map((values) => keepWithin(values, TB_RANGE_K)),
      eiaDeg: eiaDeg ?? Array<Float32Array>(tbK.length).fill(new Float32Array(flags.length).fill(NaN)),
      fields: {},
    };
  }

  return { timesMs, geometry, block };
}

/** Stops at the first pixel with a time, a place and a Tb, so a sound file costs one small read. */
function hasUsablePixel(grid: LazyGrid, [scanCount, width]: GridReader['shape']): boolean {
  for (const scans of searchRanges(scanCount)) {
    const { scanTimeMs, latDeg, tbK } = grid.block(scans);
    const isUsable = (tb: number, i: number): boolean =>
      !Number.isNaN(tb + latDeg[i] + scanTimeMs[Math.floor(i / width)]);
    if (tbK.some((values) => values.some(isUsable))) return true;
  }
  return false;
}

/** A swath that decodes only the scans asked for. Throws `empty` if it has no usable pixel. */
export function griddedSwath(
  { sensor, orbit, grids }: Product,
  close: () => void,
  hasData = false,
): SwathSource {
  for (const { name, shape, channels } of grids) {
    checkArraySize(`The swath ${name}`, shape[0] * Math.max(1, shape[1]) * channels.length);
  }
  const info: SwathInfo = {
    sensor,
    orbit,
    grids: grids.map(({ name, channels, shape }) => ({ name, channels, scanCount: shape[0] })),
    hasAngles: grids.every(({ hasAngles }) => hasAngles),
  };
  const lazy = grids.map(lazyGrid);
  // The main grid is tried first, since its times and positions are read anyway.
  const tried = grids.length > 0 ? [...new Set([mainGrid(info), ...grids.keys()])] : [];
  if (!hasData && !tried.some((grid) => hasUsablePixel(lazy[grid], grids[grid].shape))) {
    throw emptySwath(
      'The granule has no usable data: every Tb is a fill value, is flagged bad, or lacks a time or position. Choose another orbit.',
      info,
    );
  }
  const within = (grid: number, { start, end }: ScanRange): ScanRange => {
    const last = Math.min(end, grids[grid].shape[0]);
    return { start: Math.min(start, last), end: last };
  };
  return {
    info,
    scanTimesMs: async (grid) => lazy[grid].timesMs(),
    geometry: async (grid, scans) => lazy[grid].geometry(within(grid, scans)),
    block: async (grid, scans) => lazy[grid].block(within(grid, scans)),
    close,
  };
}
