import type { PixelField, ScanRange, SwathBlock, SwathInfo, SwathSource } from './swath';

/** A view of some scans, sharing memory with the block. */
export function sliceScans(block: SwathBlock, { start, end }: ScanRange): SwathBlock {
  const [first, last] = [block.scanStart[start], block.scanStart[end]];
  const pixels = (column: Float32Array): Float32Array => column.subarray(first, last);
  const scans = (column: Float32Array): Float32Array => column.subarray(start, end);
  const fields: SwathBlock['fields'] = {};
  for (const [name, column] of Object.entries(block.fields)) fields[name as PixelField] = pixels(column);
  return {
    scanTimeMs: block.scanTimeMs.subarray(start, end),
    scanStart: block.scanStart.slice(start, end + 1).map((pixel) => pixel - first),
    ascending: scans(block.ascending),
    spacecraft: block.spacecraft && {
      latDeg: scans(block.spacecraft.latDeg),
      lonDeg: scans(block.spacecraft.lonDeg),
    },
    latDeg: pixels(block.latDeg),
    lonDeg: pixels(block.lonDeg),
    scanPosition: pixels(block.scanPosition),
    flags: block.flags.subarray(first, last),
    tbK: block.tbK.map(pixels),
    eiaDeg: block.eiaDeg.map(pixels),
    lookAzimuthDeg: block.lookAzimuthDeg && pixels(block.lookAzimuthDeg),
    fields,
    rowId: block.rowId?.subarray(first, last),
  };
}

/** Wraps fully decoded grids, one block each. */
export function inMemorySwath(info: SwathInfo, grids: SwathBlock[]): SwathSource {
  const block = async (grid: number, scans: ScanRange): Promise<SwathBlock> => sliceScans(grids[grid], scans);
  return {
    info,
    decoded: grids,
    scanTimesMs: async (grid) => grids[grid].scanTimeMs,
    geometry: block,
    block,
    close: () => undefined,
  };
}
