import { readFileSync } from 'node:fs';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { dataset, hdf5Bytes } from './reading';

export const [SCANS, PIXELS] = [6, 4];

/** A file that a script in made/ wrote. */
export const madeBytes = (name) => readFileSync(new URL(`made/${name}`, import.meta.url));

/** A granule in the layout of PPS Level 1C, with one swath. `changes` replaces or removes datasets. */
export function ppsGranule(header = {}, changes = {}, separator = '/') {
  const items = {
    AlgorithmID: '1CGMI',
    SatelliteName: 'GPM',
    InstrumentName: 'GMI',
    ProductVersion: 'V07A',
    ...header,
  };
  const clock = { Year: 2015, Month: 3, DayOfMonth: 1, Hour: 12, Minute: 0, MilliSecond: 250 };
  const datasets = {
    Latitude: dataset(Float32Array, [SCANS, PIXELS], (scan) => scan / 10),
    Longitude: dataset(Float32Array, [SCANS, PIXELS], (_, pixel) => pixel / 10),
    Tc: dataset(
      Float32Array,
      [SCANS, PIXELS, 2],
      (scan, pixel, channel) => 200 - 60 * channel + scan + pixel / 10,
      {
        long_name: 'Intercalibrated Tb for channels\n   1) 36.64 GHz V-Pol and\n 2) 36.64 GHz H-Pol',
      },
    ),
    Quality: dataset(Int8Array, [SCANS, PIXELS], () => 0),
    incidenceAngle: dataset(Float32Array, [SCANS, PIXELS, 1], () => 52.8),
    'ScanTime/Second': dataset(Int8Array, [SCANS], (scan) => 2 * scan),
    ...Object.fromEntries(
      Object.entries(clock).map(([name, value]) => [
        `ScanTime/${name}`,
        dataset(Int16Array, [SCANS], () => value),
      ]),
    ),
    ...changes,
  };
  const FileHeader = Object.entries(items)
    .map(([key, value]) => `${key}=${value};\n`)
    .join('');
  return hdf5Bytes(
    { FileHeader },
    Object.fromEntries(
      Object.entries(datasets).map(([path, made]) => [`S1/${path}`.replaceAll('/', separator), made]),
    ),
  );
}

export function idrRecords(records) {
  const view = new DataView(new ArrayBuffer(72 * records.length));
  records.forEach(({ time, v = 210, h = 150, lat, lon, eia = 53, flags = 0, scan = 1, sample = 0 }, i) => {
    view.setFloat64(72 * i, (Date.parse(time) - Date.parse('2000-01-01T12:00:00Z')) / 1000);
    [v, h, 0, 0, lat, lon, eia].forEach((value, k) => view.setFloat32(72 * i + 8 + 4 * k, value));
    view.setInt32(72 * i + 56, flags);
    view.setInt32(72 * i + 60, scan);
    view.setInt16(72 * i + 64, sample);
  });
  return new Uint8Array(view.buffer);
}

export const CLEAN_ROWS = [
  ['sensor', 'time', 'lat', 'lon', 'pass', 'tb_10.65V', 'tb_19.35V', 'tb_19.35H', 'eia', 'sst_c'],
  ['TMI', '2011-10-23T23:59:58Z', '-14.5', '-170.25', 'A', '170.5', '200.25', '135.5', '53.25', '26.5'],
  ['TMI', '2011-10-23T23:59:58Z', '-14.25', '-170.5', 'A', '171.5', '', '136.5', '53.25', '26.75'],
  ['TMI', '2011-10-24T00:00:01Z', '-14.125', '179.5', 'A', '172.5', '202.25', '137.5', '53.5', '27.25'],
  ['TMI', '2011-10-24T00:00:01Z', '-13.75', '179.25', 'A', '173.5', '203.25', '138.5', '53.5', '27.5'],
];

export const csvText = (rows = CLEAN_ROWS, delimiter = ',') =>
  rows.map((cells) => `${cells.join(delimiter)}\n`).join('');

/** The clean rows with one column replaced by these, made from its cell and row number. */
export function withColumns(name, titles, cellsOf = (cell) => cell, rows = CLEAN_ROWS) {
  const at = rows[0].indexOf(name);
  return rows.map((cells, row) =>
    cells.toSpliced(at, 1, ...[row === 0 ? titles : cellsOf(cells[at], row)].flat()),
  );
}

/** A POSIX tar archive of `{path: text}`. */
export function tarBytes(files) {
  const blocks = Object.entries(files).flatMap(([path, text]) => {
    const header = Buffer.alloc(512);
    header.write(path);
    header.write(text.length.toString(8).padStart(11, '0'), 124);
    header.write('        0', 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${header
        .reduce((a, b) => a + b)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, Buffer.from(text), Buffer.alloc((512 - (text.length % 512)) % 512)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** A small gzip file that unpacks to so many times 16 MB. Its CRC is wrong, which shows only at the very end. */
export function gzipOfZeros(parts) {
  const part = deflateRawSync(Buffer.alloc(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
  const frame = gzipSync('');
  frame.writeUInt32LE((parts * 2 ** 24) % 2 ** 32, frame.length - 4);
  return Buffer.concat([frame.subarray(0, 10), ...Array(parts).fill(part), frame.subarray(10)]);
}
