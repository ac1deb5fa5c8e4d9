import type { PixelSample } from '../../science/analysis/plausibility/sample';
import { spreadRows } from '../../science/numerics/columns';
import { mapColumns } from '../../science/numerics/nested-columns';
import { gather } from '../../science/numerics/tables';
import type { SwathBlock } from '../../science/swath/swath';

export const SAMPLED_PIXELS = 600;

export type SampledBlock = Pick<PixelSample, 'timeMs'> &
  Pick<SwathBlock, 'latDeg' | 'lonDeg' | 'flags' | 'tbK' | 'eiaDeg' | 'fields'>;

/** Some pixels of a block, evenly spread. */
export function samplePixels(block: SwathBlock, count: number): SampledBlock {
  const { latDeg, lonDeg, flags, tbK, eiaDeg, fields, scanStart, scanTimeMs } = block;
  const rows = spreadRows(latDeg.length, count);
  let scan = 0;
  const timeMs = Float64Array.from(rows, (row) => {
    while (scanStart[scan + 1] <= row) scan++;
    return scanTimeMs[scan];
  });
  return {
    ...mapColumns({ latDeg, lonDeg, flags, tbK, eiaDeg, fields }, (column) => gather(column, rows)),
    timeMs,
  };
}
