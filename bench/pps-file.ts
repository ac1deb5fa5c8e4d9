import h5wasm, { type Dataset, type Group } from 'h5wasm/node';
import type { SimulatedSwath } from '../src/science/simulator/make-swath';
import { rounded } from './rounded';

/** What a PPS Level 1C product calls a sensor, and the channels of its swath groups S1, S2... */
export interface PpsLayout {
  instrument: string;
  satellite: string;
  groups: string[][];
}

const SCANS_PER_CHUNK = 200;
const DEFLATE_LEVEL = 6;

const TIME_FIELDS: Record<string, (date: Date) => number> = {
  Year: (date) => date.getUTCFullYear(),
  Month: (date) => date.getUTCMonth() + 1,
  DayOfMonth: (date) => date.getUTCDate(),
  Hour: (date) => date.getUTCHours(),
  Minute: (date) => date.getUTCMinutes(),
  Second: (date) => date.getUTCSeconds(),
  MilliSecond: (date) => date.getUTCMilliseconds(),
};

const headerText = (items: Record<string, string | number>): string =>
  Object.entries(items)
    .map(([key, value]) => `${key}=${value};\n`)
    .join('');

const timeField = (timesMs: ArrayLike<number>, field: string): Int16Array =>
  Int16Array.from(timesMs, (ms) => TIME_FIELDS[field](new Date(ms)));

function interleaved(layers: Float32Array[]): Float32Array {
  const values = new Float32Array(layers.length * layers[0].length);
  layers.forEach((layer, index) =>
    layer.forEach((value, pixel) => (values[pixel * layers.length + index] = value)),
  );
  return values;
}

function deflated(
  group: Group,
  name: string,
  data: Float32Array | Int8Array | Int16Array,
  shape: number[],
): Dataset {
  const chunks = [Math.min(SCANS_PER_CHUNK, shape[0]), ...shape.slice(1)];
  return group.create_dataset({
    name,
    data,
    shape,
    chunks,
    compression: 'gzip',
    compression_opts: DEFLATE_LEVEL,
  });
}

function writeGroup(group: Group, { info, block }: SimulatedSwath, names: string[]): void {
  const { channels, scanCount } = info.grids[0];
  const shape = [scanCount, block.scanStart[1]];
  const indices = names.map((name) => channels.findIndex((channel) => channel.name === name));
  deflated(group, 'Latitude', rounded(block.latDeg, 256), shape);
  deflated(group, 'Longitude', rounded(block.lonDeg, 256), shape);
  deflated(group, 'Quality', new Int8Array(block.latDeg.length), shape);
  deflated(group, 'incidenceAngle', rounded(block.eiaDeg[indices[0]], 1000), [...shape, 1]);
  const tbK = rounded(interleaved(indices.map((c) => block.tbK[c])), 10);
  const listed = indices.map((c, at) => `${at + 1}) ${channels[c].ghz} GHz ${channels[c].pol}-Pol`);
  deflated(group, 'Tc', tbK, [...shape, names.length]).create_attribute(
    'LongName',
    `Simulated Tb for channels ${listed.join(' ')}`,
  );
  const [times, status] = [group.create_group('ScanTime'), group.create_group('SCstatus')];
  for (const field of Object.keys(TIME_FIELDS))
    deflated(times, field, timeField(block.scanTimeMs, field), [scanCount]);
  if (!block.spacecraft) return;
  deflated(status, 'SClatitude', block.spacecraft.latDeg, [scanCount]);
  deflated(status, 'SClongitude', block.spacecraft.lonDeg, [scanCount]);
}

export async function writePps(path: string, swath: SimulatedSwath, layout: PpsLayout): Promise<void> {
  await h5wasm.ready;
  const file = new h5wasm.File(path, 'w');
  const header = {
    AlgorithmID: `1C${layout.instrument}`,
    SatelliteName: layout.satellite,
    InstrumentName: layout.instrument,
    NumberOfSwaths: layout.groups.length,
    ProcessingSystem: 'SIMULATED',
    ProductVersion: 'V07A',
    EmptyGranule: 'NOT_EMPTY',
  };
  file.create_attribute('FileHeader', headerText(header));
  layout.groups.forEach((names, index) => writeGroup(file.create_group(`S${index + 1}`), swath, names));
  file.close();
}

/** Rewrites the scan times of a file from `writePps`, and nothing else. */
export async function shiftPps(path: string, shiftMs: number): Promise<void> {
  await h5wasm.ready;
  const file = new h5wasm.File(path, 'a');
  for (const swath of file.keys()) {
    const datasets = Object.keys(TIME_FIELDS).map(
      (field) => file.get(`${swath}/ScanTime/${field}`) as Dataset,
    );
    const [year, month, day, hour, minute, second, ms] = datasets.map(({ value }) => value as Int16Array);
    const timesMs = Array.from(
      year,
      (_, i) => Date.UTC(year[i], month[i] - 1, day[i], hour[i], minute[i], second[i], ms[i]) + shiftMs,
    );
    Object.keys(TIME_FIELDS).forEach((field, at) =>
      datasets[at].write_slice([[]], timeField(timesMs, field)),
    );
  }
  file.close();
}
