import type { Column } from '../../../../science/numerics/columns';
import { isPosition } from '../../../../science/numerics/degrees';
import {
  ALL_YEAR,
  evenAxis,
  MAX_GRID_POINTS,
  type Field,
  type Validity,
} from '../../../../science/state/fields/field';
import type { Content } from '../../../content';
import type { ReadOptions } from '../../../read-options';
import { readBytes } from '../../bytes';
import { decodeFile } from '../../encodings';
import { checkArraySize, checkUnpackedSize } from '../../limits';
import { FileError } from '../../reader';
import { roleOf } from '../../table/column-roles';
import type { RawTable } from '../../table/raw-table';
import { atlasMonths } from '../atlas-months';
import { describeGrids } from '../describe-grids';
import { FORMAT } from '../formats';
import type { OpenedSource } from '../opened-source';
import { convertMeasured, measuredColumns } from './columns';

interface Cells {
  latDeg: Column;
  lonDeg: Column;
  salinity: Column;
  month?: Column;
}

/** How far from a node a rounded position may lie, in cells. */
const OFF_GRID = 0.1;

const notGrid = (cause: string): FileError =>
  new FileError(
    `This salinity table is not a regular grid: ${cause}. Give one row for each sea cell of the surface map.`,
  );

/** Rows and columns that are all land are absent from the table, so the axis is made from the shortest step. */
function axisThrough(values: number[]): { axis: Float64Array; indexOf(value: number): number } {
  const sorted = Float64Array.from(new Set(values)).sort();
  const [first, span] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  const shortest = sorted.reduce(
    (least, value, i) => Math.min(least, value - (sorted[i - 1] ?? -Infinity)),
    Infinity,
  );
  const steps = sorted.reduce(
    (sum, value, i) => sum + (i && Math.round((value - sorted[i - 1]) / shortest)),
    0,
  );
  const step = span / steps || 1;
  const indexOf = (value: number): number => Math.round((value - first) / step);
  if (
    steps ** 2 > 4 * MAX_GRID_POINTS ||
    sorted.some((value) => Math.abs((value - first) / step - indexOf(value)) > OFF_GRID)
  ) {
    throw notGrid('its positions are not evenly spaced');
  }
  return { axis: evenAxis(first, step, steps + 1), indexOf };
}

function salinityFields({ latDeg, lonDeg, salinity, month }: Cells, validity: Validity): Field[] {
  const rows = Array.from(salinity, (_, row) => row).filter(
    (row) => isPosition(latDeg[row], lonDeg[row]) && salinity[row] > 0,
  );
  if (rows.length === 0)
    throw new FileError('No row of this table has a position and a salinity. Export it again.', 'empty');
  const [lat, lon] = [latDeg, lonDeg].map((column) => axisThrough(rows.map((row) => column[row])));
  const size = lat.axis.length * lon.axis.length;
  if (size > Math.min(MAX_GRID_POINTS, 1000 * rows.length)) throw notGrid('its rows are scattered points');
  checkArraySize('The salinity grid', size * (month ? 12 : 1));
  const maps = new Map<number, Float32Array>();
  for (const row of rows) {
    const key = month?.[row] ?? 0;
    if (month && !(Number.isInteger(key) && key >= 1 && key <= 12))
      throw notGrid(`${key} is not a month from 1 to 12`);
    const map = maps.get(key) ?? new Float32Array(size).fill(NaN);
    const node = lat.indexOf(latDeg[row]) * lon.axis.length + lon.indexOf(lonDeg[row]);
    if (!Number.isNaN(map[node]) && map[node] !== Math.fround(salinity[row])) {
      throw notGrid(`it has two values at ${latDeg[row]}, ${lonDeg[row]}`);
    }
    map[node] = salinity[row];
    maps.set(key, map);
  }
  return [...maps].map(([key, map]) => ({
    quantity: 'salinity',
    validity: month ? { kind: 'months', months: [key] } : validity,
    grid: { latDeg: lat.axis, lonDeg: lon.axis },
    producer: FORMAT.woa.name,
    read: async () => map,
  }));
}

/** Columns of latitude, longitude and salinity, and perhaps the month. Undefined for any other table. */
export async function openSalinityTable(
  table: RawTable,
  name: string,
  options: ReadOptions,
): Promise<OpenedSource | undefined> {
  const column = measuredColumns(table).find(({ meaning }) => meaning === 'salinity');
  const [lat, lon, month, time, date] = ['lat', 'lon', 'month', 'time', 'date'].map((wanted) =>
    table.names.findIndex((title) => roleOf(title)?.meaning === wanted),
  );
  // With a time, it is more likely a swath whose Tb have unusual names.
  if (!column || lat < 0 || lon < 0 || time >= 0 || date >= 0) return undefined;
  const indices = [lat, lon, column.index, ...(month < 0 ? [] : [month])];
  const read = (await table.read(indices.map((index) => ({ index, kind: 'float64' })))) as Float64Array[];
  const salinity = convertMeasured(read[2], column, table, options);
  const cells = { latDeg: read[0], lonDeg: read[1], salinity, month: read.at(3) };
  return describeGrids(
    FORMAT.salinityTable,
    salinityFields(cells, atlasMonths(name) ?? ALL_YEAR),
    table.warnings,
  );
}

/** The atlas's own CSV: two lines of comment, then rows that end at the sea floor. Undefined for any other file. */
export async function openAtlasText(blob: Content, name: string): Promise<OpenedSource | undefined> {
  const head = decodeFile(await readBytes(blob, 0, 1024));
  const firstDepthM = /^#COMMA SEPARATED LATITUDE, LONGITUDE, AND VALUES AT DEPTHS \(M\): *(\d+)/im.exec(
    head,
  )?.[1];
  if (firstDepthM === undefined) return undefined;
  const [title] = head.split('\n');
  const isSalinity = /_s\d\d[a-z]{2}\d/i.test(name) ? /_s\d\d(an|mn)/i.test(name) : /salinity/i.test(title);
  const validity = atlasMonths(name, title);
  if (!isSalinity || !validity || Number(firstDepthM) > 0) {
    throw new FileError(
      'This World Ocean Atlas file is not the mean surface salinity. Download one named like woa23_decav_s00an01.csv.gz.',
    );
  }
  checkUnpackedSize(blob.size);
  const cells: Record<'latDeg' | 'lonDeg' | 'salinity', number[]> = { latDeg: [], lonDeg: [], salinity: [] };
  for (const [, lat, lon, surface] of decodeFile(await readBytes(blob, 0, blob.size)).matchAll(
    /^ *(-?[\d.]+), *(-?[\d.]+), *([\d.]+)/gm,
  )) {
    cells.latDeg.push(Number(lat));
    cells.lonDeg.push(Number(lon));
    cells.salinity.push(Number(surface));
  }
  return describeGrids(FORMAT.woaText, salinityFields(cells, validity));
}
