import { channelName, type NamedChannel, type Polarisation } from '../../../../science/sensors/channel';
import type { ScanRange } from '../../../../science/swath/swath';
import type { ArrayFile, Variable } from '../../array-file';
import { tai93ToUtcMs } from '../../calendar';
import type { GridReader } from '../gridded-swath';
import { withShape } from '../scan-arrays';

/** Tb and angles are stored in hundredths, should the attribute that says so be lost. */
export const STORED_SCALE = 0.01;
/** The names round two of the frequencies. */
export const TRUE_GHZ: Record<string, number> = { '6.9': 6.925, '10.7': 10.65 };
/** The files give the A-horn's incidence. The B-horn's is nominally this much less. */
export const B_HORN_LESS_DEG = 0.5;

export interface TbVariable {
  channel: NamedChannel;
  variable: Variable;
  /** The set of positions that it lies on. */
  grid: string;
  /** In Level 1R, the band whose footprint it has been resampled to: 6, 10, 23 or 36. */
  footprint?: number;
}

export function amsrChannel(ghz: number, pol: string, horn?: string, sidebandGhz?: number): NamedChannel {
  const name = channelName(ghz, pol as Polarisation, sidebandGhz) + (horn === 'B' ? '-B' : '');
  return { name, ghz, pol: pol as Polarisation };
}

/** Level 1R holds a channel at several footprints. Each is kept once, at its finest, and grouped by its positions. */
export function byGrid(found: TbVariable[]): Map<string, TbVariable[]> {
  const grids = new Map<string, TbVariable[]>();
  const ordered = found.toSorted(
    (a, b) =>
      a.channel.ghz - b.channel.ghz ||
      b.channel.pol.localeCompare(a.channel.pol) ||
      (b.footprint ?? 0) - (a.footprint ?? 0),
  );
  for (const tb of ordered) {
    if (tb !== ordered.find(({ channel }) => channel.name === tb.channel.name)) continue;
    grids.set(tb.grid, [...(grids.get(tb.grid) ?? []), tb]);
  }
  return grids;
}

/** Gives a grid its times, and drops the scans at each end that the neighbouring files hold too. */
export function halfOrbitGrid(
  file: ArrayFile,
  time: Variable,
  grid: Omit<GridReader, 'timesMs'>,
): GridReader {
  const [scanCount, width] = grid.shape;
  const stated = file.number('OverlapScans') ?? file.number('NumberOfScansOverlap') ?? 0;
  // A file too short to hold both ends has been cut already.
  const overlap = Number.isInteger(stated) && stated > 0 && scanCount > 2 * stated ? stated : 0;
  const shifted = ({ start, end }: ScanRange): ScanRange => ({ start: start + overlap, end: end + overlap });
  return {
    ...grid,
    lacksGlintFlags: true,
    shape: [scanCount - 2 * overlap, width],
    timesMs: () =>
      Float64Array.from(withShape(time, [scanCount]).read([[overlap, scanCount - overlap]]), tai93ToUtcMs),
    positions: (scans) => grid.positions(shifted(scans)),
    values: (scans) => grid.values(shifted(scans)),
  };
}

export const hasLand = (percent: number): boolean => percent > 0 && percent <= 100;
