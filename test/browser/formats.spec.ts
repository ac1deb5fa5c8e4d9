import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { zipSync } from 'fflate';
import { CLEAN_ROWS, csvText, gzipOfZeros, ppsGranule, withColumns } from '../readers/made-files';
import { dataset, hdf5Bytes } from '../readers/reading';
import { expectedSwaths } from '../support/expected-swaths';
import { lacksShared, sharedPath, sharedPaths, SKIP_REASON } from '../support/shared';
import { addFiles, expect, test } from './fixtures';

const made = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const inspect = (page, id) => page.evaluate((fileId) => window.tiepoint.inspect(fileId), id);
const listedFiles = (page) => page.evaluate(() => window.tiepoint.files());
const CSV = Buffer.from(csvText());

test('every real swath gives its listed values', async ({ page }) => {
  test.skip(lacksShared, SKIP_REASON);
  const swaths = expectedSwaths();
  const reports = await addFiles(
    page,
    swaths.map(({ path }) => sharedPath('samples', path)),
  );
  for (const [i, { path, channels, isEmpty }] of swaths.entries()) {
    const report = await inspect(page, reports[i].id);
    expect(report.status, path).toBe(isEmpty ? 'empty' : 'ok');
    expect(report.channels, path).toHaveLength(channels.length);
    for (const { name, valid, mean } of channels) {
      expect(
        report.channels.find((channel) => channel.name === name),
        `${path} ${name}`,
      ).toMatchObject(isEmpty ? { valid } : { valid, meanK: expect.closeTo(mean, 3) });
    }
  }
});

test('each bad file gets its own message, and the good one after them is read', async ({ page }) => {
  test.skip(lacksShared, SKIP_REASON);
  const real = (folder, pattern) => readFileSync(sharedPaths(folder, pattern)[0]);
  const granule = real('campaign', /TMI/);
  const zipped = gzipSync(CSV);
  const bad = [
    [/truncated.*HDF5/, granule.subarray(0, granule.length >> 1)],
    [/is corrupt and cannot be decoded/, Buffer.from(granule).fill(7, 200_000, 200_400)],
    [/login/, '<!doctype html><title>Earthdata Login</title>'],
    [/0 bytes/, ''],
    [/radar/, real('samples/other', /GPM\.Ku/)],
    [/radar product \(2A23/, real('samples/other', /TRMM\.PR/)],
    [/gzip file is truncated/, zipped.subarray(0, 80)],
    [/gzip file is corrupt/, Buffer.from(zipped).fill(0, zipped.length - 8, zipped.length - 4)],
    [/limit of 2 GB/, gzipOfZeros(200)],
    [/2 deep/, zipSync({ a: zipSync({ b: zipSync({ c: CSV }) }) })],
    [/limit of 1 MB/, gzipSync('x'.repeat(2 ** 23))],
  ];
  const reports = await addFiles(page, [
    ...bad.map(([, content], i) => made(`${i}.HDF5`, content)),
    made('good.HDF5', granule),
  ]);
  expect(reports.map(({ status, message }) => [status, message])).toEqual([
    ...bad.map(([message]) => ['refused', expect.stringMatching(message)]),
    ['ok', undefined],
  ]);
  expect((await listedFiles(page)).filter(({ sensor }) => sensor)).toHaveLength(1);
});

test('a large granule, which is read in place, gives its values', { tag: '@slow' }, async ({ page }) => {
  const [{ id }] = await addFiles(page, [
    made('large', Buffer.concat([await ppsGranule(), Buffer.alloc(33 * 2 ** 20)])),
  ]);
  expect((await inspect(page, id)).channels[0]).toEqual({
    name: '36.64V',
    valid: 24,
    meanK: expect.closeTo(202.65, 3),
  });
});

test('zip, gzip in several members and Parquet are read', async ({ page }) => {
  const relabelled = (label) => Buffer.from(csvText().replaceAll('TMI', label));
  const [names, ...rows] = CLEAN_ROWS;
  const columnData = names.map((name, c) => ({ name, data: rows.map((cells) => cells[c]) }));
  const joined = Buffer.concat(
    [relabelled('B').subarray(0, 99), relabelled('B').subarray(99)].map((part) => gzipSync(part)),
  );
  await addFiles(page, [
    made('a', zipSync({ packed: relabelled('A'), stored: [relabelled('C'), { level: 0 }] })),
    made('b', joined),
    made('c', parquetWriteBuffer({ columnData })),
  ]);
  const found = (await listedFiles(page)).map(({ sensor, channels }) => [sensor, channels?.[0].meanK]);
  expect(found.sort()).toEqual(['A', 'B', 'C', 'TMI'].map((label) => [label, 172]));
});

test('a date that reads both ways is asked, with a preview', async ({ page }) => {
  await addFiles(page, [made('dates.csv', csvText(withColumns('time', 'time', () => '10/11/2011 06:00')))]);
  await page.getByRole('button', { name: 'Answer…' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('table', { name: 'Preview' })).toContainText('10/11/2011 06:00');
  await dialog.getByLabel('11 October 2011').check();
  await dialog.getByRole('button', { name: 'Read the file' }).click();
  await expect
    .poll(() => listedFiles(page))
    .toMatchObject([{ status: 'ok', start: '2011-10-11T06:00:00.000Z' }]);
});

test('an unknown swath is mapped once, and the next file needs no answer', async ({ page }) => {
  const swath = (day) =>
    hdf5Bytes(
      {},
      {
        lat: dataset(Float32Array, [6, 4], (scan) => scan),
        x: dataset(Float32Array, [6, 4], (_, pixel) => pixel),
        time: dataset(Float64Array, [6], (scan) => scan, { units: `seconds since 2011-10-${day}` }),
        bt: dataset(Float32Array, [6, 4, 2], (_, __, layer) => 200 - 60 * layer, {
          units: 'K',
          long_name: '<b>Tb</b>',
        }),
      },
    );
  await addFiles(page, [made('first.h5', await swath(11))]);
  await page.getByRole('button', { name: 'Answer…' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('table', { name: 'Preview' })).toContainText('<b>Tb</b>');
  await expect(dialog.getByLabel('Latitude', { exact: true })).toHaveValue('lat');
  await dialog.getByLabel('Longitude', { exact: true }).selectOption('x');
  await dialog.getByLabel('Channel 1 Tb').selectOption('bt[:,:,0]');
  await dialog.getByLabel('Channel 1 frequency').fill('18.7');
  await dialog.getByRole('button', { name: 'Add a channel' }).click();
  await dialog.getByRole('button', { name: 'Read the file' }).click();
  const channels = [
    { name: '18.7V', meanK: 200 },
    { name: '18.7H', meanK: 140 },
  ];
  await expect.poll(() => listedFiles(page)).toMatchObject([{ status: 'ok', channels }]);

  await page.reload();
  await page.waitForFunction(() => window.tiepoint);
  expect(await addFiles(page, [made('second.h5', await swath(12))])).toMatchObject([
    { status: 'ok', channels },
  ]);
});

test('files in ordinary forms are read as dropped, with the decoders that they need', async ({ page }) => {
  const inputs = ['lzf.HDF5', 'zstd.nc', 'named-swath.nc', 'ccsds.grib2', 'merra2.nc4', 'elements.json'];
  const others = ['blosc', 'bzip2', 'lz4'];
  const reports = await addFiles(page, [
    ...inputs.map((name) => `test/fixtures/inputs/${name}`),
    ...others.map((name) => `test/readers/made/${name}.h5`),
  ]);
  expect(reports.map(({ status, message }) => (status === 'ok' ? status : message))).toEqual(
    Array(9).fill('ok'),
  );
  for (const { id } of reports.slice(0, 3))
    expect((await inspect(page, id)).channels[0]).toMatchObject({
      valid: 120,
      meanK: expect.closeTo(196.092, 2),
    });
});
