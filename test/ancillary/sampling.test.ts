import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HOUR_MS } from '../../src/science/numerics/durations';
import { describeGrids } from '../../src/formats/readers/ancillary/describe-grids';
import { evenAxis } from '../../src/science/state/fields/field';
import { observePixels } from '../../src/science/state/fields/observed-pixels';
import { sampleFiles } from '../../src/science/state/fields/sample-files';
import { dayAround } from '../../src/science/state/fields/timing';
import { near, pointsOf } from './support';

const GLOBE = { latDeg: evenAxis(90, -10, 19), lonDeg: evenAxis(0, 10, 36) };
const hour = (hours) => Date.UTC(2020, 0, 2) + hours * HOUR_MS;
const instant = (hours) => ({ kind: 'instant', timeMs: hour(hours) });
const noLand = () => false;

/** `maps` gives each quantity as a function of latitude and longitude. `log` hears of each opening, read and close. */
function gridFile(name, validity, maps, log = () => undefined) {
  const fields = Object.entries(maps).map(([quantity, valueAt]) => ({
    quantity,
    validity,
    grid: GLOBE,
    producer: 'test',
    read: async () => {
      log('read', name);
      return Float32Array.from(
        [...GLOBE.latDeg].flatMap((lat) => [...GLOBE.lonDeg].map((lon) => valueAt(lat, lon))),
      );
    },
  }));
  const { index, source } = describeGrids({}, fields);
  const open = async () => {
    log('open', name);
    return { source, close: () => log('close', name) };
  };
  return { id: name, name, index, open };
}

const sampled = (files, points, isLand = noLand) => sampleFiles(files, pointsOf(points), isLand);

describe('in space', () => {
  it('is bilinear at any turn of longitude, across the seam too', async () => {
    const file = gridFile('a', instant(0), {
      windMs: (lat, lon) => 20 + lat / 10 + Math.abs(lon - 180) / 10,
    });
    const degrees = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.asyncProperty(
      degrees(-90, 90),
      degrees(0, 360),
      fc.integer({ min: -1, max: 1 }),
      async (lat, lon, turns) => {
        const { values } = await sampled([file], [[hour(0), lat, lon + 360 * turns]]);
        expect(values.windMs[0]).toBeCloseTo(20 + lat / 10 + Math.abs(lon - 180) / 10, 4);
      },
    );
    await fc.assert(property, {
      seed: 6,
      examples: [
        [0, 355, 0],
        [0, 355, -1],
      ],
    });
  });

  const isEast = (_, lon) => lon >= 20;
  const coast = { skinC: (_, lon) => (lon >= 20 ? 45 : 25), windMs: (_, lon) => (lon >= 20 ? 2 : 8) };

  it("keeps land out of the sea, by the file's own mask", async () => {
    const file = gridFile('a', instant(0), {
      ...coast,
      landFraction: (lat, lon) => Number(isEast(lat, lon)),
    });
    const { values } = await sampled(
      [file],
      [
        [hour(0), 0, 17.5],
        [hour(0), 0, 25],
      ],
    );
    expect([...values.sstC, ...values.windMs, ...values.landFraction]).toEqual([25, NaN, 8, NaN, 0.75, 1]);
  });

  it('keeps land out of the sea by the coastline, where the file has no mask', async () => {
    const { values } = await sampled(
      [gridFile('a', instant(0), coast)],
      [
        [hour(0), 0, 17.5],
        [hour(0), 0, 25],
      ],
      isEast,
    );
    expect([...values.sstC, ...values.windMs]).toEqual([25, NaN, 8, 2]);
  });

  it('does not take the skin of ice for the sea', async () => {
    const file = gridFile('a', instant(0), { skinC: (lat) => (lat > 70 ? -25 : 1) });
    expect([
      ...(
        await sampled(
          [file],
          [
            [hour(0), 75, 0],
            [hour(0), 85, 0],
          ],
        )
      ).values.sstC,
    ]).toEqual([1, NaN]);
  });

  it("averages an instrument's pixels over a box", () => {
    const swath = {
      scanTimeMs: Float64Array.of(hour(0)),
      latDeg: Float32Array.of(0, 0, 0),
      lonDeg: Float32Array.of(179.8, -179.9, -179),
      values: { rainMmh: Float32Array.of(1, 2, 30) },
    };
    expect(observePixels(swath, pointsOf([[hour(0.1), 0, 180]], 55)).values.rainMmh[0]).toBe(1.5);
  });
});

describe('in time', () => {
  const analysis = (hours, log) => gridFile(`at ${hours}`, instant(hours), { windMs: () => hours / 10 }, log);

  it('interpolates between analyses 6 h apart, and otherwise reaches 3 h, whatever the order of the files', async () => {
    const files = [analysis(0), analysis(6), analysis(18)];
    const points = [16, 1.5, -3, -3.01, 9, 12, NaN].map((hours) => [hour(hours), 0, 0]);
    const sample = await sampled(files, points);
    expect([...sample.values.windMs]).toEqual(near([1.8, 0.15, 0, NaN, 0.6, NaN, NaN]));
    expect(sample.coverage.map(({ fileName, points }) => [fileName, points])).toEqual([
      ['at 0', 2],
      ['at 18', 1],
      ['at 6', 1],
    ]);
    expect(await sampled(files.toReversed(), points)).toEqual(sample);
  });

  it('prefers SST to a skin temperature, and a month to the year', async () => {
    const files = [
      gridFile('gfs', instant(0), { skinC: () => 10 }),
      gridFile('oisst', dayAround(hour(0)), { sstC: () => 11 }),
      gridFile(
        'year',
        { kind: 'months', months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] },
        { salinity: () => 35 },
      ),
      gridFile('january', { kind: 'months', months: [1] }, { salinity: () => 34 }),
    ];
    const { values } = await sampled(files, [
      [hour(1), 0, 0],
      [hour(-1), 0, 0],
      [hour(-48), 0, 0],
    ]);
    expect([...values.sstC, ...values.salinity]).toEqual([11, 10, NaN, 34, 34, 35]);
  });

  it('reports a file for the wrong day without opening it', async () => {
    const events = [];
    const { values, warnings } = await sampled(
      [analysis(24, (event) => events.push(event))],
      [[hour(0), 0, 0]],
    );
    expect([values, events]).toEqual([{}, []]);
    expect(warnings).toEqual([
      expect.stringMatching(/at 24 \(valid 2020-01-03 00:00 UTC\) was not used: wrong day.*2020-01-02 00:00/),
    ]);
  });

  it('goes through a month with few files open, each opened once', async () => {
    const counts = { open: 0, close: 0, read: 0, most: 0 };
    const log = (event) => {
      counts[event]++;
      counts.most = Math.max(counts.most, counts.open - counts.close);
    };
    const files = Array.from({ length: 121 }, (_, i) => analysis(6 * i, log));
    const hours = Array.from({ length: 3000 }, (_, i) => ((i * 7919) % 3000) * 0.24);
    const { values } = await sampled(
      files,
      hours.map((hours) => [hour(hours), 0, 0]),
    );
    expect([...values.windMs]).toEqual(near(hours.map((hours) => hours / 10)));
    expect(counts).toMatchObject({ open: 121, close: 121 });
    expect(counts.most).toBeLessThanOrEqual(19);
    expect(counts.read).toBeLessThan(140);
  });
});
