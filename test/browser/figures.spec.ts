import { expect, test } from './fixtures';
import { ALPHA, BETA, button, list, saved, savedRows, showSmallCampaign } from './small-campaign';

test('a saved figure explains itself, on white, at the chosen size', { tag: '@slow' }, async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await showSmallCampaign(page);
  await page.getByRole('tab', { name: 'Breakdowns' }).click();
  await page.getByText('or type a range').click();
  await list(page, 'Axis of the range').selectOption('time');
  await page.getByRole('textbox', { name: 'from' }).fill('2020-01-01');
  await page.getByRole('textbox', { name: 'to', exact: true }).fill('2020-01-01');
  await button(page, 'Select range').click();
  const thatDay = await page.evaluate(async () => {
    const [{ id }] = await window.tiepoint.runs();
    return (await (await window.tiepoint.exportCsv(id, 'boxes')).text()).match(/2020-01-01T/g)?.length;
  });
  // About half of the boxes lie on that day, all after its first minute.
  expect(thatDay).toBeGreaterThan(50);
  await expect(page.getByText(`K in ${thatDay} of `)).toBeVisible();

  await list(page, 'All channels along').selectOption('pass');
  await list(page, 'All channels along').selectOption('time');
  const chart = 'Time, all channels';
  const rows = await savedRows(page, `Save CSV: ${chart}`);
  expect(Object.keys(rows[0])).toEqual(['Series', 'Time (UTC)', 'ΔTb (K)', '± ΔTb (K)', 'Made from']);
  expect(new Set(rows.map(({ Series }) => Series)).size).toBe(8);

  await button(page, 'Size of saved figures').first().click();
  await page.getByLabel('Width (mm)').fill('127');
  await page.getByLabel('Height (mm)').fill('254');
  await button(page, 'Use this size').click();
  const svg = (await saved(page, `Save SVG: ${chart}`)).buffer.toString();
  expect(svg).toMatch(/^<svg[^>]* width="480" height="960"[^>]*><rect[^>]*fill: rgb\(255, 255, 255\)/);
  const words = svg.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  for (const text of ['ΔTb (K)', '21.3V']) expect(words).toContain(text);
  for (const text of [
    chart,
    'Simulated data',
    `${BETA} against ${ALPHA}`,
    'Only 2020-01-01 00:00 to 2020-01-01 23:59',
  ]) {
    expect(words).toContain(text);
    expect(rows[0]['Made from']).toContain(text);
  }
  const png = (await saved(page, `Save PNG: ${chart}`)).buffer;
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1500, 3000]);
});
