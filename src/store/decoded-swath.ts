import { combineColumns, mapColumns } from '../science/numerics/nested-columns';
import { concatenate, totalLength } from '../science/numerics/tables';
import { sliceScans } from '../science/swath/in-memory';
import type { ScanRange, SwathBlock, SwathInfo, SwathSource } from '../science/swath/swath';
import type { Payload } from './database';
import { nestedArrowParts, nestedFromArrow } from './nested-table';

type ByteRange = [start: number, end: number];

/** Where the Arrow files of each grid lie in one blob: a table of scans, then the pixels in parts. */
export type DecodedLayout = { scans: ByteRange; parts: { firstPixel: number; bytes: ByteRange }[] }[];

type ScanColumns = Pick<SwathBlock, 'scanTimeMs' | 'ascending' | 'spacecraft'> & { scanEnd: Uint32Array };
type PixelColumns = Omit<SwathBlock, keyof ScanColumns | 'scanStart'>;

const PIXELS_PER_PART = 32_768;

export function encodeSwath(grids: SwathBlock[]): Payload {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const append = (columns: object): ByteRange => {
    const file = nestedArrowParts(columns);
    pieces.push(...file);
    return [size, (size += totalLength(file))];
  };
  const layout = grids.map(({ scanTimeMs, ascending, spacecraft, scanStart, ...pixels }) => {
    const scans = append({ scanTimeMs, ascending, spacecraft, scanEnd: scanStart.subarray(1) });
    const parts = Array.from(
      { length: Math.ceil(pixels.latDeg.length / PIXELS_PER_PART) || 1 },
      (_, part) => {
        const firstPixel = part * PIXELS_PER_PART;
        const columns = mapColumns(pixels, (column) =>
          column.subarray(firstPixel, firstPixel + PIXELS_PER_PART),
        );
        return { firstPixel, bytes: append(columns) };
      },
    );
    return { scans, parts };
  });
  return { blob: new Blob(pieces), layout };
}

/** Reads only the parts that hold the scans asked for. */
export function openDecodedSwath(info: SwathInfo, blob: Blob, layout: DecodedLayout): SwathSource {
  const read = async <T>([start, end]: ByteRange): Promise<T> =>
    nestedFromArrow<T>(new Uint8Array(await blob.slice(start, end).arrayBuffer()));
  const scanTables: Promise<ScanColumns>[] = [];
  const scansOf = (grid: number): Promise<ScanColumns> => (scanTables[grid] ??= read(layout[grid].scans));

  async function block(grid: number, range: ScanRange): Promise<SwathBlock> {
    const { scanEnd, ...scans } = await scansOf(grid);
    const scanStart = new Uint32Array(scanEnd.length + 1);
    scanStart.set(scanEnd, 1);
    const { parts } = layout[grid];
    const first = parts.findLastIndex((part) => part.firstPixel <= scanStart[range.start]);
    const wanted = parts.filter(
      (part, i) => i === first || (i > first && part.firstPixel < scanStart[range.end]),
    );
    const loaded = await Promise.all(wanted.map((part) => read<PixelColumns>(part.bytes)));
    const pixels = combineColumns(loaded, concatenate);
    // Only the entries within `range` are used, and those lie in the loaded parts.
    const shifted = scanStart.map((pixel) => Math.max(0, pixel - wanted[0].firstPixel));
    return sliceScans({ ...scans, ...pixels, scanStart: shifted }, range);
  }

  return {
    info,
    scanTimesMs: async (grid) => (await scansOf(grid)).scanTimeMs,
    geometry: block,
    block,
    close: () => undefined,
  };
}
