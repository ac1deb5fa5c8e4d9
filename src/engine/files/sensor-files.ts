import { openFile } from '../../formats/readers/open-file';
import { FileError } from '../../formats/readers/reader';
import { gatherPixels } from '../../science/collocation/pixels';
import { TiepointError } from '../../science/errors';
import { channelSpec } from '../../science/sensors/catalogue';
import type { NamedChannel } from '../../science/sensors/channel';
import { allChannels, mainGrid, readingRanges } from '../../science/swath/grids';
import type { SwathBlock, SwathInfo, SwathSource } from '../../science/swath/swath';
import { deleteFiles, saveFile } from '../../store/budget';
import { openDecodedSwath } from '../../store/decoded-swath';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { filesOfSensor } from '../../store/sensor-list';
import { fileContent } from './file-content';

/** Damage found after the file was added. By now the file is listed as refused. */
export class DamagedFile extends TiepointError {
  constructor(fileId: string, message: string) {
    super('bad-file', message, { fileId });
  }
}

/** In order of time. Throws, listing the sensors, if none has this label. */
export async function sensorFiles(label: string): Promise<SwathRecord[]> {
  return filesOfSensor(await listFiles(), label);
}

async function openSwath(record: SwathRecord): Promise<SwathSource> {
  const { blob, layout } = await fileContent(record);
  if (layout) return openDecodedSwath(record.swath, blob, layout);
  const opened = await openFile(blob, record.name, {
    ...record.options,
    definitions: record.howRead?.definition && [record.howRead.definition],
    reopening: true,
  });
  if (opened.kind !== 'swath') throw new FileError('It no longer reads as a swath. Drop it again.');
  return opened.source;
}

/** Lists the file as refused if the reading finds it damaged. */
export async function blaming<T>(record: FileRecord, reading: Promise<T>): Promise<T> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    await deleteFiles([record.id]);
    await saveFile({ ...record, status: 'refused', message: error.message, stored: false, storedBytes: 0 });
    throw new DamagedFile(record.id, `${record.name}: ${error.message}`);
  }
}

/** The files of one orbit's bands, as one swath with all their grids. */
async function joinedSwath(info: SwathInfo, parts: SwathRecord[]): Promise<SwathSource> {
  const sources: SwathSource[] = [];
  const close = (): void => sources.forEach((source) => source.close());
  try {
    for (const part of parts) sources.push(await guardedSwath(part));
  } catch (error) {
    close();
    throw error;
  }
  const grids = sources.flatMap((source) => source.info.grids.map((_, own) => ({ source, own })));
  return {
    info,
    scanTimesMs: (grid) => grids[grid].source.scanTimesMs(grids[grid].own),
    geometry: (grid, scans) => grids[grid].source.geometry(grids[grid].own, scans),
    block: (grid, scans) => grids[grid].source.block(grids[grid].own, scans),
    close,
  };
}

async function guardedSwath(record: SwathRecord): Promise<SwathSource> {
  if (record.parts) return joinedSwath(record.swath, record.parts);
  const source = await blaming(record, openSwath(record));
  return {
    // The record's, since the user may have changed the label.
    info: record.swath,
    scanTimesMs: (grid) => blaming(record, source.scanTimesMs(grid)),
    geometry: (grid, scans) => blaming(record, source.geometry(grid, scans)),
    block: (grid, scans) => blaming(record, source.block(grid, scans)),
    close: () => source.close(),
  };
}

export async function withSwath<T>(
  record: SwathRecord,
  use: (source: SwathSource) => Promise<T>,
): Promise<T> {
  const source = await guardedSwath(record);
  try {
    return await use(source);
  } finally {
    source.close();
  }
}

export interface SensorBlock {
  record: SwathRecord;
  /** The same for every block of a sensor. */
  channels: NamedChannel[];
  block: SwathBlock;
}

/** Every pixel of a sensor's main grid, with all its channels. A missing angle is the catalogue's. */
export async function* sensorBlocks(
  label: string,
  progress?: (fraction: number) => void,
): AsyncGenerator<SensorBlock> {
  const records = await sensorFiles(label);
  const channels = allChannels(records.map(({ swath }) => swath));
  for (const [done, record] of records.entries()) {
    progress?.(done / records.length);
    const source = await guardedSwath(record);
    const grid = mainGrid(source.info);
    try {
      for (const range of readingRanges(source.info.grids[grid].scanCount)) {
        const block = await source.block(grid, range);
        const pixels = await gatherPixels(source, block, Uint32Array.from(block.latDeg.keys()));
        const missing = new Float32Array(block.latDeg.length).fill(NaN);
        const tbK = channels.map(({ name }) => pixels.tbK[name] ?? missing);
        const eiaDeg = channels.map((channel) => {
          const nominalDeg =
            channelSpec(source.info.sensor.instrument, channel, Date.parse(record.start)).eiaDeg ?? NaN;
          return (pixels.eiaDeg[channel.name] ?? missing).map((deg) =>
            Number.isNaN(deg) ? nominalDeg : deg,
          );
        });
        const { flags, fields, rowId } = pixels;
        yield { record, channels, block: { ...block, flags, fields, rowId, tbK, eiaDeg } };
      }
    } finally {
      source.close();
    }
  }
}
