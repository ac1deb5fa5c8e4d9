import { expect, test } from 'vitest';
import { PixelFlag } from '../../src/science/swath/swath';
import { closeTo, readSwath, refusalOf } from './reading';

/** The rows are written latest first, so that every column has to be sorted with them. */
const table = (header, rows) =>
  [
    `sensor,time,lat,lon,eia,${header}`,
    ...rows.map((row, i) => `TMI,2011-10-11T00:30:0${i}Z,${i},50,53,${row}`).reverse(),
  ].join('\n');

test('the wind vector, ice and the look azimuth are read', async () => {
  const { blocks, names, warnings } = await readSwath(
    table('tb_19.35V,u10_ms,v10_ms,ice_fraction,azimuth_deg', ['190,-3,4,0,350', '191,-9999,-1,0.25,']),
  );
  const [{ fields, lookAzimuthDeg }] = blocks;
  expect(names).toEqual(['19.35V']);
  expect([...fields.windEastMs, ...fields.windNorthMs]).toEqual([-3, NaN, 4, -1]);
  expect([...fields.iceFraction, ...lookAzimuthDeg]).toEqual([0, 0.25, 350, NaN]);
  expect(warnings).toBe('');
});

test('V10 is a channel, except beside u10', async () => {
  expect((await readSwath(table('V10,H10', ['170,90']))).names).toEqual(['10.65V', '10.65H']);
  const { names, blocks } = await readSwath(table('tb_19.35V,u10,v10', ['190,3,4']));
  expect([names, blocks[0].fields.windNorthMs[0]]).toEqual([['19.35V'], 4]);
});

test('ice in per cent is converted if it says so, and asked about if not', async () => {
  const rows = ['190,15', '190,40', '190,85'];
  const { blocks } = await readSwath(table('tb_19.35V,ice_fraction (%)', rows));
  expect([...blocks[0].fields.iceFraction]).toEqual(closeTo([0.15, 0.4, 0.85]));
  expect((await refusalOf(table('tb_19.35V,ice_fraction', rows))).question.option).toBe('iceFractionUnit');
});

test('quality follows the codes of Level 1C', async () => {
  const rows = ['130,0,', '130,1,land', '130,2,', '130,4,', '130,-1,', ',-4,', '130,,'];
  const { channel, warnings } = await readSwath(
    table(
      'tb_19.35V,tb_19.35H,quality,surface',
      rows.map((row) => `190,${row}`),
    ),
  );
  const { sunGlint, land, interference, caution } = PixelFlag;
  expect([...channel('19.35V').flags]).toEqual([0, sunGlint | land, interference, caution, 0, 0, 0]);
  expect([...channel('19.35V').tb]).toEqual([190, 190, 190, 190, NaN, 190, 190]);
  expect(warnings).toMatch(/good \(0\) in 1 of the rows, flagged \(above 0\) in 3 and bad \(below 0\) in 2/);
});
