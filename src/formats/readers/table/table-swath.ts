import { wrapLongitude } from '../../../science/numerics/degrees';
import type { SwathBlock, SwathSource } from '../../../science/swath/swath';
import type { Quantity } from '../../read-options';
import { formatCount } from '../limits';
import { FileError } from '../reader';
import { writtenKeyOf, type PlannedColumn } from './column-plan';
import type { Label, WrittenChannel } from './column-roles';
import { QUANTITIES } from './quantities';
import type { ColumnKind, RawColumn, RawTable, TextColumn } from './raw-table';
import { joinFlags, qualityFlags } from './row-flags';
import { rowTimesMs, TIME_LABELS, type TimeColumns } from './row-times';
import { swathOfRows } from './rows-swath';
import { areLocated, type PixelRows } from './scans';
import { tableChannels } from './table-channels';
import { tableSensor } from './table-sensor';
import { convertColumn, type Reading } from './unit-conversion';
import { FLAG_WORDS, PASS_WORDS, saysYes, statedSensor, SURFACE_WORDS, wordCodes } from './word-columns';

function kindOf({ meaning }: PlannedColumn): ColumnKind {
  // Longitude is wrapped before it is rounded, so that 0-360 gives the very same pixels.
  if (meaning === 'pressure') return 'floatGrouped';
  if (meaning in QUANTITIES) return meaning === 'lon' ? 'float64' : 'float32';
  return ['scan', 'pixel', 'id', 'quality'].includes(meaning) ? 'count' : 'text';
}

/** Dropping the rows beyond the poles would leave a swath that looks sound and is in the wrong place. */
function checkLatitudes(latDeg: Float32Array, name: string): void {
  const beyond = new Set<number>();
  for (let row = 0; row < latDeg.length && beyond.size <= 2; row++)
    if (Math.abs(latDeg[row]) > 90 && Math.abs(latDeg[row]) <= 360) beyond.add(latDeg[row]);
  if (beyond.size <= 2) return;
  throw new FileError(
    `${name} holds values beyond the poles, such as ${[...beyond][0].toFixed(2)}. Check whether latitude and longitude are swapped.`,
  );
}

function wrappedLongitudes(given: Float64Array): Float32Array {
  const lonDeg = new Float32Array(given);
  for (let row = 0; row < given.length; row++)
    if (Math.abs(given[row]) > 180) lonDeg[row] = wrapLongitude(given[row]);
  return lonDeg;
}

function reportUnlocated({ timeMs, latDeg, lonDeg, tbK }: PixelRows, warnings: string[]): void {
  if (areLocated(timeMs, latDeg, lonDeg)) return;
  let count = 0;
  for (let row = 0; row < timeMs.length; row++) {
    if (Number.isNaN(timeMs[row] + latDeg[row] + lonDeg[row]) && tbK.some((values) => values[row] > 0))
      count++;
  }
  if (count > 0)
    warnings.push(`Rows with Tb but no valid time or position are left out: ${formatCount(count)}.`);
}

/** Reads the planned columns and makes a swath of them. `name` helps to guess the sensor. */
export async function tableSwath(
  table: Pick<RawTable, 'read'>,
  columns: PlannedColumn[],
  name: string,
  reading: Reading,
): Promise<SwathSource> {
  // Channels may share a column of angles, which is then read and converted once.
  const distinct = columns.filter(
    (column, i) => columns.findIndex(({ index }) => index === column.index) === i,
  );
  const raw = await table.read(distinct.map((column) => ({ index: column.index, kind: kindOf(column) })));
  const cellsOf = <T extends RawColumn>(column: PlannedColumn): T =>
    raw[distinct.findIndex(({ index }) => index === column.index)] as T;
  const find = (meaning: Label | Quantity): PlannedColumn | undefined =>
    columns.find((column) => column.meaning === meaning);
  const optional = <T extends RawColumn, R>(
    meaning: Label,
    use: (cells: T, name: string) => R,
  ): R | undefined => {
    const column = find(meaning);
    return column && use(cellsOf<T>(column), column.name);
  };
  const counts = (meaning: Label): Float64Array | undefined =>
    optional(meaning, (cells: Float64Array) => (cells.some(Number.isFinite) ? cells : undefined));

  const timeColumns: TimeColumns = Object.fromEntries(
    columns
      .filter(({ meaning }) => TIME_LABELS.includes(meaning))
      .map((column) => [column.meaning, { ...column, cells: cellsOf(column) }]),
  );
  const timeMs = rowTimesMs(timeColumns, reading);
  const stated = optional('sensor', (cells: TextColumn) => statedSensor(cells, timeMs, reading));
  const written = columns
    .filter(({ meaning }) => meaning === 'tb')
    .map(({ channel }) => channel as WrittenChannel);
  const sensor = tableSensor(name, stated?.label, written, reading);
  sensor.simulated ||= optional('simulated', saysYes) ?? false;
  const channels = tableChannels(columns, sensor, reading);

  const [lat, lon] = [find('lat'), find('lon')] as PlannedColumn[];
  checkLatitudes(cellsOf(lat), lat.name);
  const fields: SwathBlock['fields'] = {};
  const units = new Map<number, string>();
  for (const column of distinct.filter(({ meaning }) => meaning in QUANTITIES)) {
    units.set(column.index, convertColumn(cellsOf(column), column, reading));
    const { field } = QUANTITIES[column.meaning as Quantity];
    if (field) fields[field] = cellsOf<Float32Array>(column);
  }

  const noAngles = new Float32Array(channels.every(({ eia }) => eia) ? 0 : timeMs.length).fill(NaN);
  const tbK = channels.map(({ tb }) => cellsOf<Float32Array>(tb));
  const flags = joinFlags(timeMs.length, [
    optional('surface', (cells: TextColumn, title) => wordCodes(cells, title, SURFACE_WORDS, reading)),
    optional('quality', (codes: Float64Array, title) =>
      // Beside pixel_flags, the column is known to be Tiepoint's own.
      qualityFlags(codes, title, tbK, find('pixelFlags') ? [] : reading.warnings),
    ),
    optional('pixelFlags', (cells: TextColumn, title) => wordCodes(cells, title, FLAG_WORDS, reading)),
  ]);
  const azimuth = find('azimuth');
  const ascending = optional('pass', (cells: TextColumn, title) =>
    wordCodes(cells, title, PASS_WORDS, reading),
  );
  const rows: PixelRows = {
    timeMs,
    latDeg: cellsOf(lat),
    lonDeg: wrappedLongitudes(cellsOf(lon)),
    flags,
    tbK,
    lookAzimuthDeg: azimuth && cellsOf<Float32Array>(azimuth),
    eiaDeg: channels.map(({ eia }) => (eia ? cellsOf<Float32Array>(eia) : noAngles)),
    fields,
    rowId: counts('id'),
    scan: counts('scan'),
    pixel: counts('pixel'),
    ascending: ascending?.some(Number.isFinite) ? ascending : undefined,
  };
  (reading.found ??= {}).columns = columns.map((column) => ({
    key: writtenKeyOf(column),
    source: column.name,
    ...(units.has(column.index) && { unitOption: `${column.meaning}Unit`, unit: units.get(column.index) }),
    channel: channels.find(({ tb }) => tb === column)?.channel.name,
  }));
  reportUnlocated(rows, reading.warnings);
  stated?.isChosen?.forEach((isChosen, row) => isChosen || (timeMs[row] = NaN));
  return swathOfRows(
    sensor,
    channels.map(({ channel }) => channel),
    rows,
    reading.warnings,
  );
}
