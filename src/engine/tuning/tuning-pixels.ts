/** Gathers the pixels that a tuning is fitted on and judged by: rain-free open ocean whose state is known. */
import { perPixel } from '../../formats/writers/swath-columns';
import { obstacleInFields } from '../../science/collocation/clear-ocean';
import { clearOceanRows } from '../../science/collocation/pixel-screen';
import { DEFAULT_SCREENS } from '../../science/collocation/screen-settings';
import { TiepointError } from '../../science/errors';
import { filled, rowsWhere, type Table } from '../../science/numerics/columns';
import { concatenateTables, gatherTable, rowCount } from '../../science/numerics/tables';
import { summariseProfile } from '../../science/physics/atmosphere/profile';
import type { NamedChannel } from '../../science/sensors/channel';
import type { AncillarySample } from '../../science/state/ancillary';
import { PIXEL_FIELDS, type SwathBlock } from '../../science/swath/swath';
import { sampleLoadedAncillary } from '../files/sample-ancillary';
import { sensorBlocks } from '../files/sensor-files';

/** More would add nothing to a few dozen coefficients, and would slow the sliders. */
const MAX_PIXELS = 150_000;
/** Each point may come back with a profile. */
const SAMPLE_POINTS = 20_000;
const FROM_PROFILE = ['lapseRateKPerKm', 'vapourScaleHeightKm'] as const;

export const STATE_COLUMNS = [...PIXEL_FIELDS, ...FROM_PROFILE, 'salinity', 'latDeg', 'month'] as const;

function pixelTable(block: SwathBlock, channels: NamedChannel[], rows: Uint32Array): Table {
  const { latDeg, lonDeg, rowId, fields } = block;
  const columns: Table = {
    timeMs: perPixel(block, (scan) => block.scanTimeMs[scan]),
    latDeg,
    lonDeg,
    ...(rowId && { rowId }),
    ...fields,
  };
  channels.forEach(({ name }, at) => {
    columns[`tb ${name}`] = block.tbK[at];
    columns[`eia ${name}`] = block.eiaDeg[at];
  });
  return gatherTable(columns, rows);
}

/** Every so many of the sensor's clear pixels, the stride doubling whenever there are too many. */
async function clearPixels(label: string, progress: (fraction: number) => void): Promise<Table> {
  let parts: Table[] = [];
  let [stride, seen, kept] = [1, 0, 0];
  for await (const { record, channels, block } of sensorBlocks(label, progress)) {
    const rows = clearOceanRows(channels, block, record.swath.sensor.instrument).filter(
      () => seen++ % stride === 0,
    );
    parts.push(pixelTable(block, channels, rows));
    for (kept += rows.length; kept > MAX_PIXELS; stride *= 2) {
      parts = [
        gatherTable(
          concatenateTables(parts),
          rowsWhere(kept, (row) => row % 2 === 0),
        ),
      ];
      kept = rowCount(parts[0]);
    }
  }
  return concatenateTables(parts);
}

/** Fills the gaps in the rows from `first` on. As in the dissertation, a profile gives a lapse rate and a scale height. */
function fillGaps(table: Table, first: number, { values, profiles }: AncillarySample): void {
  const offer = (name: string, row: number, value: number): void => {
    if (Number.isNaN(table[name]?.[first + row])) table[name][first + row] = value;
  };
  for (const [name, column] of Object.entries(values))
    column.forEach((value, row) => offer(name, row, value));
  profiles?.forEach((profile, row) => {
    for (const [name, value] of Object.entries(profile ? summariseProfile(profile) : {}))
      offer(name, row, value as number);
  });
}

/** In order of time, with the columns `STATE_COLUMNS` and `tb <channel>` and `eia <channel>`. Cloud may be NaN. */
export async function readTuningPixels(label: string, progress: (fraction: number) => void): Promise<Table> {
  const table = await clearPixels(label, (fraction) => progress(0.7 * fraction));
  const count = rowCount(table);
  if (count === 0)
    throw new TiepointError(
      'unsuitable',
      `${label} has no pixel of rain-free open ocean. Add more of its files.`,
    );
  table.month = Float32Array.from(table.timeMs, (ms) => new Date(ms).getUTCMonth() + 1);
  for (const name of [...STATE_COLUMNS, 'iceFraction', 'landFraction']) table[name] ??= filled(count, NaN);
  for (let first = 0; first < count; first += SAMPLE_POINTS) {
    const [timeMs, latDeg, lonDeg, rowId] = ['timeMs', 'latDeg', 'lonDeg', 'rowId'].map((name) =>
      table[name]?.slice(first, first + SAMPLE_POINTS),
    );
    fillGaps(table, first, await sampleLoadedAncillary({ timeMs, latDeg, lonDeg, rowId }));
    progress(0.7 + (0.3 * first) / count);
  }
  const { sstC, windMs, vapourMm, timeMs } = table;
  const rows = rowsWhere(
    count,
    (row) =>
      Number.isFinite(sstC[row] + windMs[row] + vapourMm[row]) &&
      !obstacleInFields(table, row, DEFAULT_SCREENS),
  );
  if (rows.length === 0) {
    throw new TiepointError(
      'no-state',
      `No clear-ocean pixel of ${label} has a known SST, wind and vapour. Give its table the columns sst_k, wind_ms, ` +
        'vapour_mm and cloud_mm, or add a weather analysis for its dates.',
    );
  }
  return gatherTable(
    table,
    rows.sort((a, b) => timeMs[a] - timeMs[b] || a - b),
  );
}
