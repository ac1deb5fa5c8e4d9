import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { Dataset } from 'h5wasm';
import { afterEach, expect, test, vi } from 'vitest';
import { blankRecord, refusal } from '../../src/engine/files/read-content';
import { allocate } from '../../src/formats/readers/faults';
import * as limits from '../../src/formats/readers/limits';
import { made } from '../ancillary/support';
import { columnarFiles } from './columnar-files';
import { csvText, PIXELS, ppsGranule, SCANS } from './made-files';
import { dataset, readSwath, refusalOf, unpacked } from './reading';

const CSV = strToU8(csvText());
const BLANK = await blankRecord('a', 0, '0', {});

async function reportOn(content) {
  const [{ blob, error }] = await unpacked(content);
  return refusal(BLANK, error ?? (await readSwath(await blob.arrayBuffer()).catch((thrown) => thrown)));
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ['CSV', 'checkColumnCount', CSV],
  ['gzip', 'checkUnpackedSize', gzipSync(CSV)],
  ['zip', 'checkMemberCount', zipSync({ a: CSV })],
  ['HDF5', 'checkArraySize', await ppsGranule()],
  ['classic netCDF', 'checkArraySize', made('era5-preliminary.nc')],
  ...Object.entries(await columnarFiles()).map(([name, bytes]) => [name, 'checkColumnCount', bytes]),
])('a slip in the reader of %s is reported as a bug', async (_, step, content) => {
  vi.spyOn(limits, step).mockImplementation(() => {
    throw new RangeError('a slip');
  });
  const report = await reportOn(content);
  expect(report).toMatchObject({ status: 'refused', code: 'bug' });
  expect(report.message).toMatch(/fault in Tiepoint.*a slip/);
});

test('a damaged or vanished file is reported as a bad file', async () => {
  expect(await reportOn(gzipSync(CSV).subarray(0, 30))).toMatchObject({
    status: 'refused',
    code: 'bad-file',
  });
  expect(refusal(BLANK, new DOMException('?', 'NotReadableError')).code).toBe('bad-file');
});

test('an array that cannot be had is reported as a lack of memory', () => {
  expect(() => allocate(Float64Array, 2 ** 50)).toThrow(expect.objectContaining({ code: 'out-of-memory' }));
});

test('an HDF5 compression that is not built in is told from damage', async () => {
  const storage = { chunks: [SCANS, PIXELS, 2], compression: 'gzip' };
  const Tc = dataset(
    Float32Array,
    [SCANS, PIXELS, 2],
    () => 200,
    { LongName: '1) 89 GHz V 2) 89 GHz H' },
    storage,
  );
  const bytes = Buffer.from(await ppsGranule({}, { Tc }));
  const brokenAt = bytes.indexOf('785e', 0, 'hex') + 4;
  bytes[brokenAt] ^= 0xff;
  expect((await refusalOf(bytes)).message).toMatch(/Tc is corrupt/);
  // The library cannot write a filter that it lacks.
  vi.spyOn(Dataset.prototype, 'filters', 'get').mockReturnValue([{ id: 32013, name: 'zfp', cd_values: [] }]);
  expect((await refusalOf(bytes)).message).toMatch(/Tc uses a compression.*h5repack/);
});
