import * as v from 'valibot';
import { badOption } from '../../science/options/parse';
import { TiepointError } from '../../science/errors';
import { rowsWhere } from '../../science/numerics/columns';
import { combineColumns, mapColumns } from '../../science/numerics/nested-columns';
import { concatenate, gather } from '../../science/numerics/tables';
import { allChannels, readingRanges } from '../../science/swath/grids';
import type { SwathRecord } from '../../store/file-record';
import { getFile } from '../../store/records';
import { defineCall, type Context } from '../call';
import { FILE_ID } from './file-options';
import { samplePixels } from './sample-pixels';
import { withSwath } from './sensor-files';

const MAPPED_PIXELS = 5000;

export interface SwathMap {
  channel: string;
  /** How many pixels the file has, of which an even sample follows, less the missing. */
  pixels: number;
  latDeg: Float32Array;
  lonDeg: Float32Array;
  tbK: Float32Array;
}

/** One channel of a swath, thinned for a map; by default its first. */
export const swathMap = defineCall({
  takes: [FILE_ID],
  options: { channel: v.optional(v.string('the name of a channel')) },
  async handle({ fileId, channel: wanted }, { progress }: Context): Promise<SwathMap> {
    const record = await getFile(fileId);
    if (record.status !== 'ok' || !record.swath)
      throw new TiepointError(
        'unsuitable',
        `${record.name} is not a swath that was read. Choose one from files().`,
      );
    const { grids } = record.swath;
    const names = allChannels([record.swath]).map(({ name }) => name);
    const channel = wanted ?? names[0];
    const places = grids.map(({ channels }) => channels.findIndex(({ name }) => name === channel));
    const grid = places.findIndex((at) => at >= 0);
    if (grid < 0)
      throw badOption(
        'channel',
        `${record.name} has no channel ${channel}. Choose from: ${names.join(', ')}.`,
      );
    return withSwath(record as SwathRecord, async (source) => {
      const { scanCount } = grids[grid];
      const parts: Pick<SwathMap, 'latDeg' | 'lonDeg' | 'tbK'>[] = [];
      let pixels = 0;
      for (const range of readingRanges(scanCount)) {
        progress(range.start / scanCount);
        const block = await source.block(grid, range);
        const { latDeg, lonDeg, tbK } = samplePixels(
          block,
          Math.ceil((MAPPED_PIXELS * (range.end - range.start)) / scanCount),
        );
        parts.push({ latDeg, lonDeg, tbK: tbK[places[grid]] });
        pixels += block.latDeg.length;
      }
      const all = combineColumns(parts, concatenate);
      const rows = rowsWhere(
        all.tbK.length,
        (row) => !Number.isNaN(all.latDeg[row] + all.lonDeg[row] + all.tbK[row]),
      );
      return { channel, pixels, ...mapColumns(all, (column) => gather(column, rows)) };
    });
  },
});
