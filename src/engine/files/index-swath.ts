import { trackOf, type Track } from '../../science/collocation/track';
import type { PixelSample } from '../../science/analysis/plausibility/sample';
import { combineColumns } from '../../science/numerics/nested-columns';
import { concatenate, concatenateTables } from '../../science/numerics/tables';
import { completeChannel } from '../../science/sensors/catalogue';
import { emptySwath } from '../../formats/readers/reader';
import type { ChannelReport } from '../../store/file-record';
import { allChannels, mainGrid, readingRanges } from '../../science/swath/grids';
import type { SwathSource } from '../../science/swath/swath';
import { SAMPLED_PIXELS, samplePixels, type SampledBlock } from './sample-pixels';

/** Positions are small beside the Tb, and longer reads unpack fewer chunks twice. */
const POSITION_SCANS = 2048;

/** `totals` holds a count and a sum. */
function addValid(totals: Float64Array, values: Float32Array): void {
  let count = totals[0];
  let sum = totals[1];
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    count++;
    sum += values[pixel];
  }
  totals[0] = count;
  totals[1] = sum;
}

export interface Survey {
  channels: ChannelReport[];
  /** One for each grid. */
  samples: PixelSample[];
}

/** Reads every Tb of every grid. */
export async function surveySwath(source: SwathSource, isSampled = true): Promise<Survey> {
  const { grids, sensor } = source.info;
  const totals = new Map(allChannels([source.info]).map(({ name }) => [name, new Float64Array(2)]));
  const samples: PixelSample[] = [];
  for (const [grid, { channels, scanCount }] of grids.entries()) {
    const parts: SampledBlock[] = [];
    for (const range of readingRanges(scanCount)) {
      const block = await source.block(grid, range);
      channels.forEach(({ name }, channel) => addValid(totals.get(name) as Float64Array, block.tbK[channel]));
      if (isSampled)
        parts.push(samplePixels(block, Math.ceil((SAMPLED_PIXELS * (range.end - range.start)) / scanCount)));
    }
    if (parts.length === 0) continue;
    const { tbK, eiaDeg, ...pixels } = combineColumns(parts, concatenate);
    const sampled = channels.map((one, at) => ({
      ...completeChannel(sensor.instrument, one),
      tbK: tbK[at],
      eiaDeg: eiaDeg[at],
    }));
    samples.push({ ...pixels, instrument: sensor.instrument, channels: sampled });
  }
  const channels = [...totals].map(([name, [valid, sumK]]) => ({
    name,
    valid,
    meanK: valid > 0 ? sumK / valid : undefined,
  }));
  return { channels, samples };
}

async function readTrack(source: SwathSource): Promise<Track> {
  const grid = mainGrid(source.info);
  const parts: Track[] = [];
  for (const range of readingRanges(source.info.grids[grid].scanCount, POSITION_SCANS)) {
    parts.push(trackOf(await source.geometry(grid, range), range.start));
  }
  return concatenateTables(parts) as Track;
}

export interface SwathIndex {
  track: Track;
  start: string;
  end: string;
  channels: ChannelReport[];
  samples?: PixelSample[];
}

/** Without `whole`, the Tb stays unread until a pairing needs it, and the channels get no statistics. */
export async function indexSwath(
  source: SwathSource,
  whole: boolean,
  isSampled: boolean,
): Promise<SwathIndex> {
  const survey = whole ? await surveySwath(source, isSampled) : undefined;
  const channels: ChannelReport[] =
    survey?.channels ?? allChannels([source.info]).map(({ name }) => ({ name }));
  if (whole && !channels.some(({ valid }) => valid)) {
    throw emptySwath(
      'Every Tb in it is fill or flagged as bad, as when the instrument is off. Use another granule.',
      source.info,
    );
  }
  const track = await readTrack(source);
  if (!track.startMs?.length) {
    throw emptySwath(
      'No pixel in it has both a valid time and a valid position. Use another granule.',
      source.info,
    );
  }
  return {
    track,
    start: new Date(track.startMs.reduce((a, b) => Math.min(a, b))).toISOString(),
    end: new Date(Math.ceil(track.endMs.reduce((a, b) => Math.max(a, b)))).toISOString(),
    channels,
    samples: isSampled ? survey?.samples : undefined,
  };
}
