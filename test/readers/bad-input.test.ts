import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';

import { openFile } from '../../src/formats/readers/open-file';
import { FileError } from '../../src/formats/readers/reader';
import { columnarFiles } from './columnar-files';
import { CLEAN_ROWS, csvText, idrRecords, madeBytes, ppsGranule, tarBytes, withColumns } from './made-files';
import { dataset, refusalOf, unpacked } from './reading';

const CSV = strToU8(csvText());
const GRANULE = await ppsGranule();

test.each([
  [/empty \(0 bytes\)/, ''],
  [/login.*Sign in/, '\n<!DOCTYPE html>\n<html><title>Earthdata Login</title>'],
  [/XML or JSON/, '<?xml version="1.0"?><Error>AccessDenied</Error>'],
  [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\n'],
  [/truncated.*HDF4/, Uint8Array.of(14, 3, 19, 1, 0, 16)],
  [/bzip2/, 'BZh91AY'],
  [/CDF-5/, 'CDF\x05\0\0'],
  [/zero bytes/, new Uint8Array(5000)],
  [/not recognised/, 'Read me first.\nThe data is in the other folder, by time and place.\n'],
  [/truncated.*Download it again/, GRANULE.subarray(0, GRANULE.length >> 1)],
])('a file named .HDF5 is refused with %s', async (message, content) => {
  expect((await refusalOf(content, {}, 'granule.HDF5')).message).toMatch(message);
});

test('an array that claims too many values is refused before it is read', async () => {
  const vast = dataset(
    Float32Array,
    [1, 1],
    () => 1,
    { LongName: '1) 89 GHz V' },
    { chunks: [1, 1], maxshape: [100_000, 50_000] },
  );
  const granule = await ppsGranule(
    {},
    { Latitude: vast, Longitude: vast, Tc: vast, Quality: undefined, incidenceAngle: undefined },
  );
  expect((await refusalOf(granule)).message).toMatch(/5,000,000,000 values, over the limit of 200,000,000/);
});

/** Ends in a swath of possible values, or a `FileError`. Anything else is thrown. */
async function readAnyhow(bytes) {
  for (const { name, blob, error } of await unpacked(bytes)) {
    const opened = error ?? (await openFile(blob, name).catch((thrown) => thrown));
    if (opened instanceof FileError) continue;
    if (opened instanceof Error) throw opened;
    for (const { tbK, latDeg, lonDeg, scanTimeMs } of opened.source?.decoded ?? []) {
      expect(tbK.some((values) => values.some((tb) => tb <= 0 || tb > 350))).toBe(false);
      expect(latDeg.every((lat, i) => Math.abs(lat) <= 90 && Math.abs(lonDeg[i]) <= 180)).toBe(true);
      expect(scanTimeMs.every((timeMs) => timeMs > 0)).toBe(true);
    }
    for (const [grid, { scanCount }] of opened.source?.info.grids.entries() ?? []) {
      try {
        await opened.source.block(grid, { start: 0, end: scanCount });
      } catch (thrown) {
        if (!(thrown instanceof FileError)) throw thrown;
      }
    }
    opened.source?.close();
  }
}

const damage = (bytes) =>
  fc
    .tuple(
      fc.option(fc.nat(bytes.length), { freq: 2 }),
      fc.array(
        fc.tuple(
          fc.nat(bytes.length - 1),
          fc.oneof(fc.nat(255), fc.constantFrom(...strToU8(',;"\n\r -.:09e#'))),
        ),
        { maxLength: 4 },
      ),
    )
    .map(([length, changes]) => {
      const copy = Uint8Array.from(bytes);
      for (const [at, byte] of changes) copy[at] = byte;
      return copy.subarray(0, length ?? bytes.length);
    });

const calendarRows = withColumns('time', ['year', 'month', 'day', 'hour', 'minute', 'second'], (cell) =>
  cell.split(/\D/).slice(0, 6),
);

test.each(
  Object.entries({
    CSV,
    'CSV with calendar fields': strToU8(csvText(calendarRows, ' ').replace('  ', ' NaN ')),
    'quoted CSV': strToU8(
      `# Title\r\n${csvText(
        CLEAN_ROWS.map((cells) => cells.map((cell) => `"${cell.replace(/^2011-10-(..)T/, '$1/10/2011 ')}"`)),
        ';',
      )}`,
    ),
    'UTF-16 CSV': Buffer.from(`\ufeff${csvText()}`, 'utf16le'),
    HDF5: GRANULE,
    'HDF4 1B11': madeBytes('1B11.hdf'),
    'HDF4 Level 2A': madeBytes('L2A.hdf'),
    gzip: gzipSync(CSV),
    'gzip in two members': Buffer.concat([gzipSync(CSV), gzipSync(CSV), Buffer.alloc(20)]),
    zip: zipSync({ 'a.csv': CSV, 'b.csv': [CSV, { level: 0 }] }),
    tar: tarBytes({ 'a.csv': csvText() }),
    idr37: idrRecords([1, 2, 3, 4, 5].map((lat) => ({ time: '2019-11-26T13:41:02Z', lat, lon: 2 }))),
    ...(await columnarFiles()),
  }),
)('%s that is cut or altered ends in a result or a clear error', async (_, bytes) => {
  await fc.assert(fc.asyncProperty(damage(bytes), readAnyhow), { seed: 6, numRuns: 100, endOnFailure: true });
});
