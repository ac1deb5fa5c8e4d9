import { readFileSync } from 'node:fs';
import { dataset, hdf5Bytes } from '../readers/reading';
import { addFiles, expect, test } from './fixtures';

const made = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
const listed = (page) => page.evaluate(() => window.tiepoint.files());
const drop = (page, files) => page.locator('input[type=file]').first().setInputFiles(files);
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const rowOf = (page, text) => page.getByRole('row').filter({ hasText: text });

/** Ten minutes of a made-up track. The first column of Tb is near 200 K, and the second near 135 K. */
function orbit(name, columns, { hour = 0, when = (time) => time } = {}) {
  const rows = Array.from({ length: 300 }, (_, at) => {
    const [scan, pixel] = [Math.floor(at / 5), at % 5];
    const time = new Date(Date.UTC(2011, 9, 11, hour, 0, 10 * scan)).toISOString();
    return [when(time), -20 + 0.6 * scan, -150 + pixel, 197 + at / 50, 132 + at / 40, 53.3];
  });
  return made(name, [`time,lat,lon,${columns},eia`, ...rows].join('\n'));
}
const means = async (page) =>
  (await listed(page)).map(({ channels = [] }) =>
    channels
      .map(({ name, meanK }) => `${name} ${Math.round(meanK)}`)
      .sort()
      .join(),
  );

test('a slip in a mapping is doubted, mended, listed and forgotten', async ({ page }) => {
  const when = (time) => `10/11/2011 ${time.slice(11, 19)}`;
  const files = [0, 2].map((hour) => orbit(`tmi_000${hour}.csv`, 'c1,c2', { hour, when }));
  await drop(page, files);
  await expect(button(page, 'Answer…')).toHaveCount(2);
  await button(page, 'Answer…').first().click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Channel 1 Tb').selectOption('c2');
  await dialog.getByLabel('Channel 1 frequency').fill('19.35');
  await button(dialog, 'Add a channel').click();
  await dialog.getByLabel('Channel 2 Tb').selectOption('c1');
  await button(dialog, 'Read the file').click();
  // The second question follows at once, and neither comes up again for the other file.
  await dialog.getByLabel('11 October 2011').check();
  await button(dialog, 'Read the file').click();
  await expect(page.getByText('V and H look swapped')).toHaveCount(2);
  await expect(dialog).toHaveCount(0);

  await button(page.getByRole('table', { name: 'Saved mappings' }), 'Edit').click();
  await dialog.getByLabel('Channel 1 Tb').selectOption('c1');
  await dialog.getByLabel('Channel 2 Tb').selectOption('c2');
  await button(dialog, 'Save').click();
  await expect.poll(() => means(page)).toEqual(Array(2).fill('19.35H 136,19.35V 200'));
  await expect(page.getByText('V and H look swapped')).toHaveCount(0);

  await button(page, 'Remove all').click();
  await button(dialog, 'Remove').click();
  await expect(page.getByRole('table', { name: 'Saved mappings' })).toHaveCount(0);
  await expect.poll(() => listed(page)).toEqual([]);
  expect(await addFiles(page, files)).toMatchObject(Array(2).fill({ question: { option: 'mapping' } }));
});

test('a doubt has a button, a reading can be changed, and a swath shows on a map', async ({ page }) => {
  await drop(page, [orbit('tmi.csv', 'tb_19H,tb_19V')]);
  await button(page, 'Swap V and H').click();
  await expect.poll(() => means(page)).toEqual(['19.35H 136,19.35V 200']);

  await button(page, 'Reading').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Instrument', { exact: true })).toHaveValue('TMI');
  await dialog.getByLabel('Channel of tb_19H').fill('Ka');
  await button(dialog, 'Read it again').click();
  await expect(dialog).toContainText('"Ka" is not the name of a channel');
  await dialog.getByLabel('Channel of tb_19H').fill('');
  await button(dialog, 'Read it again').click();
  await expect.poll(() => means(page)).toEqual(['19.35H 136']);

  await button(page, 'Inspect').click();
  await expect(page.locator('tp-swath-map .point')).toHaveCount(300);
});

test('a channel axis is mapped in one go, for a sensor that is defined on the page @slow', async ({
  page,
}) => {
  await button(page, 'Define a sensor').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Pathfinder');
  await dialog.getByLabel('Channel 1 frequency').pressSequentially('18.05');
  await dialog.getByLabel('Channel 1 noise').pressSequentially('0.05');
  await button(dialog, 'Add a channel').click();
  await button(dialog, 'Save').click();
  await expect(rowOf(page, 'Pathfinder')).toContainText('18.05V 18.05H');

  const swath = await hdf5Bytes(
    {},
    {
      lat: dataset(Float32Array, [6, 4], (scan) => 20 + scan),
      lon: dataset(Float32Array, [6, 4], (_, pixel) => pixel),
      time: dataset(Float64Array, [6], (scan) => scan, { units: 'seconds since 2011-10-11' }),
      bt: dataset(Float32Array, [6, 4, 2], (scan, _, layer) => 197.5 + scan - 60 * layer),
    },
  );
  await drop(page, [made('pathfinder.h5', swath)]);
  await button(page, 'Answer…').click();
  await dialog.getByLabel('Start from a sensor').selectOption({ label: 'Pathfinder' });
  await button(dialog, 'Fill in the channels').click();
  await button(dialog, 'Read the file').click();
  await expect.poll(() => means(page)).toEqual(['18.05H 140,18.05V 200']);
  expect(await page.evaluate(() => window.tiepoint.sensors())).toMatchObject([
    { definition: 'Pathfinder', channels: [{ noiseK: 0.05 }, { noiseK: 0.05 }] },
  ]);
});

test('a new label keeps the roles, and a merge is asked @slow', async ({ page }) => {
  await addFiles(page, [orbit('a.csv', 'tb_18.7V,tb_18.7H')], { sensor: 'Alpha' });
  await addFiles(page, [orbit('b.csv', 'tb_19.35V,tb_19.35H')], { sensor: 'Beta' });
  const sensors = page.getByRole('table', { name: 'Sensors' });
  const sensor = (label) => sensors.getByRole('row').filter({ has: page.locator('b', { hasText: label }) });
  const dialog = page.getByRole('dialog');
  const relabel = async (from, to) => {
    await button(sensor(from), 'Relabel').click();
    await dialog.getByLabel('Sensor label').fill(to);
    await button(dialog, 'Change').click();
  };
  await expect(sensor('Alpha')).toContainText('Reference');
  // TMI would rank first, were it not the target already.
  await relabel('Beta', 'TMI');
  await expect(sensor('TMI')).toContainText('Target');
  await relabel('Alpha', 'Zeta');
  await expect(sensor('Zeta')).toContainText('Reference');
  await relabel('Zeta', 'TMI');
  await expect(dialog).toContainText('Merge a.csv into TMI?');
  await button(dialog, 'Cancel').click();
  expect((await listed(page)).map(({ sensor: label }) => label).sort()).toEqual(['TMI', 'Zeta']);
});

test('the list says what covers what, finds its own words, and reports restored files @slow', async ({
  page,
}) => {
  const swath = orbit('tmi.csv', 'tb_19V,tb_19H', { hour: 24 * 400 });
  await drop(page, [swath, made('era5.nc', readFileSync('test/ancillary/made/era5-single.nc'))]);
  await expect(page.getByText('Covers no loaded orbit. Fetch 2012-11-14')).toBeVisible();
  await page.evaluate(() => window.tiepoint.freeSpace({ pixels: true }));
  await expect(page.getByText('Its stored copy was dropped')).toBeVisible();
  await expect(page.getByText('budget')).toHaveCount(0);
  const filter = page.getByLabel('Filter files');
  for (const [words, name] of [
    ['not stored', 'tmi.csv'],
    ['19.35H', 'tmi.csv'],
    ['covers no orbit', 'era5.nc'],
    ['ancillary', 'era5.nc'],
  ]) {
    await filter.fill(words);
    await expect(page.locator('tp-file-table tbody tr:not(.file-notes)')).toHaveText([new RegExp(name)]);
  }
  await drop(page, [swath]);
  await expect(page.getByText('Restored 1 file.')).toBeVisible();
});
