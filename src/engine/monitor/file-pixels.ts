import { drawPixels, pixelsWanted } from '../../science/collocation/lone-pixels';
import type { Pixels } from '../../science/collocation/pixels';
import { intervalOf, type TimeWindow } from '../../science/options/time-window';
import { mainGrid } from '../../science/swath/grids';
import type { SwathRecord } from '../../store/file-record';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { storedArrowCache } from '../../store/table-cache';
import { withSwath } from '../files/sensor-files';
import { NO_PAIRS } from '../runs/pair-plan';

const spanMsOf = ({ start, end }: SwathRecord): number => Date.parse(end) - Date.parse(start);

function validPixels({ channels = [], swath }: SwathRecord): number {
  const names = swath.grids[mainGrid(swath)].channels.map(({ name }) => name);
  return Math.max(1, ...channels.map(({ name, valid = 0 }) => (names.includes(name) ? valid : 0)));
}

export const seedOf = ({ sha256 }: SwathRecord): number => parseInt(sha256.slice(0, 7), 16);

/** Roughly how many of a file's drawn pixels lie in a window. */
export function expectedPixels(file: SwathRecord, window: TimeWindow): number {
  const { from, to } = intervalOf(window);
  const withinMs = Math.min(to, Date.parse(file.end)) - Math.max(from, Date.parse(file.start));
  return Math.min(validPixels(file), pixelsWanted(spanMsOf(file))) * ((withinMs + 1) / (spanMsOf(file) + 1));
}

function drawnPixels(file: SwathRecord): Promise<Uint8Array> {
  return storedArrowCache(['lone pixels', file.dataKey], async () => {
    const share = pixelsWanted(spanMsOf(file)) / validPixels(file);
    const pixels = await withSwath(file, (source) => drawPixels(source, share, seedOf(file)));
    return pixels ? nestedToArrow(pixels) : NO_PAIRS;
  });
}

/** A sample of a file's pixels, drawn once whatever the settings. */
export async function storeFilePixels(file: SwathRecord): Promise<void> {
  await drawnPixels(file);
}

export async function filePixels(file: SwathRecord): Promise<Pixels | undefined> {
  const arrow = await drawnPixels(file);
  return arrow.length > 0 ? nestedFromArrow<Pixels>(arrow) : undefined;
}
