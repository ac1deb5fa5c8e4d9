import { describe, expect, it } from 'vitest';
import { averageBoxes } from '../../src/science/collocation/average-boxes';
import { screenBoxes } from '../../src/science/collocation/box-screen';
import { mergeBoxSums } from '../../src/science/collocation/box-sums';
import { isNearLand } from '../../src/science/collocation/land-mask';
import { pairSwaths } from '../../src/science/collocation/pairs';
import { DEFAULT_SCREENS, VERDICTS } from '../../src/science/collocation/screen-settings';
import { sumPairs } from '../../src/science/collocation/sum-pairs';
import { findMeetings, trackOf } from '../../src/science/collocation/track';
import { PixelFlag } from '../../src/science/swath/swath';
import { swathOfRows } from '../support/swaths';

const TOLERANCE = { maxKm: 25, maxMinutes: 15 };

/** Both sensors see the same pixels; each part is one chunk of pairs. */
async function boxesOf(parts, screens = DEFAULT_SCREENS, names = undefined) {
  let sensors;
  const sums = [];
  for (const rows of parts) {
    const swath = swathOfRows('A', rows, names);
    const track = trackOf(swath.decoded[0]);
    const sensor = { sensor: swath.info.sensor, channels: swath.info.grids[0].channels };
    sensors = { reference: sensor, target: sensor };
    const pairs = await pairSwaths(swath, swath, findMeetings(track, track, TOLERANCE), TOLERANCE);
    sums.push(sumPairs(pairs, { sensors, screens, maxKm: 25 }));
  }
  return averageBoxes(mergeBoxSums(sums), sensors);
}

/** Three pixels in one cell, by default in the open Pacific. `last` alters the third. */
const cell = (all = {}, last = {}, [lat, lon] = [-20, -130]) =>
  [0.1, 0.4, 0.7].map((offset, index) => ({
    lat: lat + offset,
    lon: lon + offset,
    ...all,
    ...(index === 2 && last),
  }));

async function verdictOf(rows, { fields = {}, screens = {}, names = undefined } = {}) {
  const chosen = { ...DEFAULT_SCREENS, ...screens };
  return VERDICTS[screenBoxes(await boxesOf([rows], chosen, names), fields, chosen)[0]];
}

describe('boxes', () => {
  it('gives the same mean and spread however the pairs are split', async () => {
    const rows = cell().map((row, index) => ({ ...row, '37V': [208, 210, 215][index] }));
    for (const parts of [[rows], [rows.slice(0, 1), rows.slice(1)]]) {
      const { length, reference } = await boxesOf(parts);
      expect(length).toBe(1);
      expect(reference.channels[0].tbK[0]).toBeCloseTo(211, 9);
      expect(reference.channels[0].stdK[0]).toBeCloseTo(Math.sqrt(13), 6);
    }
  });

  it('never mixes two crossings of one cell, and keeps the direction of each', async () => {
    const boxes = await boxesOf([[...cell({ ascending: 1 }), ...cell({ minutes: 100, ascending: 0 })]]);
    expect([...boxes.crossing]).toEqual([0, 1]);
    expect([...boxes.target.ascending]).toEqual([1, 0]);
  });

  it('keeps a box at the 180th meridian in place', async () => {
    const boxes = await boxesOf([
      [
        { lat: 0.5, lon: 180 },
        { lat: 0.5, lon: -179.5 },
      ],
    ]);
    expect([...boxes.lonDeg]).toEqual([-179.75]);
  });

  it('leaves flagged pixels and those above a bound out of the mean', async () => {
    for (const last of [
      { '37V': 214, flags: PixelFlag.sunGlint },
      { '37V': 214, flags: PixelFlag.interference },
      { '37V': 270 },
    ]) {
      expect((await boxesOf([cell({}, last)])).target.channels[0].tbK[0]).toBe(210);
    }
  });
});

describe('screens', () => {
  const names = ['19.35V', '19.35H', '22.235V', '37V', '37H'];
  const coldSea = { '19.35V': 182, '19.35H': 108, '22.235V': 196, '37V': 206, '37H': 140 };
  const thinIce = { '19.35V': 196, '19.35H': 134, '22.235V': 207, '37V': 215, '37H': 158 };

  it.each([
    ['kept', cell()],
    ['land', cell({}, {}, [23, 10])],
    ['land', cell({}, {}, [19, -157])],
    ['land', cell({}, { flags: PixelFlag.land })],
    ['rain', cell({}, { '37V': 212, '37H': 170 })],
    ['rain', cell({}, { flags: PixelFlag.rain })],
    ['rain', cell(), { fields: { rainMmh: [1] } }],
    ['quality', cell({ flags: PixelFlag.interference })],
    ['single', cell().slice(0, 1)],
    ['spread', cell({}, { '37V': 214 })],
    ['kept', cell({}, { '37H': 144 })],
    ['spread', cell({}, { '37H': 146 })],
    ['kept', cell({}, { '37H': 146 }), { screens: { maxSpreadHK: 4 } }],
    ['kept', cell({}, { '89V': 240 }), { names: ['37V', '37H', '89V'] }],
    ['kept', cell(coldSea, {}, [-62, -130]), { names }],
    ['ice', cell(thinIce, {}, [-62, -130]), { names }],
    ['ice', cell(coldSea, {}, [-62, -130]), { names, fields: { iceFraction: [0.3] } }],
  ])('gives the verdict %s (case %#)', async (verdict, rows, options) => {
    expect(await verdictOf(rows, options)).toBe(verdict);
  });
});

describe('land mask', () => {
  it.each([
    ['Paris', 48.9, 2.3, true],
    ['the south pole', -90, 0, true],
    ['Wrangel Island, east of 180°', 71.2, -179.5, true],
    ['Easter Island', -27.1, -109.35, true],
    ['the north pole', 90, 0, false],
    ['the equator at 180°', 0, 180, false],
    ['the middle of the Atlantic', 30, -45, false],
  ])('knows %s', (_, latDeg, lonDeg, isLand) => {
    expect(isNearLand(latDeg, lonDeg, 0)).toBe(isLand);
  });
});
