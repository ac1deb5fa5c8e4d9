import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countedRows, pairSwaths } from '../../src/science/collocation/pairs';
import { gatherPixels } from '../../src/science/collocation/pixels';
import { findMeetings, trackOf } from '../../src/science/collocation/track';
import { inMemorySwath } from '../../src/science/swath/in-memory';
import { swathOfRows } from '../support/swaths';

const RADIANS = Math.PI / 180;

function haversineKm(a, b) {
  const across =
    Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * Math.sin(((a.lon - b.lon) * RADIANS) / 2) ** 2;
  return 2 * 6371 * Math.asin(Math.sqrt(Math.sin(((a.lat - b.lat) * RADIANS) / 2) ** 2 + across));
}

async function pair(references, targets, tolerance = { maxKm: 25, maxMinutes: 15 }) {
  const [reference, target] = [swathOfRows('A', references), swathOfRows('B', targets)];
  const meetings = findMeetings(trackOf(reference.decoded[0]), trackOf(target.decoded[0]), tolerance);
  return pairSwaths(reference, target, meetings, tolerance);
}

const distancesOf = (pairs) =>
  pairs ? Array.from(countedRows([pairs])[0], (row) => pairs.distanceKm[row]) : [];

/** Pixels in order of time, scattered about a place. */
function pixelsAround([lat, lon, lonSpread]) {
  const share = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
  return fc
    .array(fc.tuple(share, share, fc.integer({ min: 1, max: 90 })), {
      minLength: 1,
      maxLength: 60,
      size: 'max',
    })
    .map((draws) => {
      let seconds = 0;
      return draws.map(([north, east, step]) => ({
        minutes: (seconds += step) / 60,
        lat: Math.fround(Math.max(-90, Math.min(90, lat + 0.6 * north))),
        lon: Math.fround(((lon + lonSpread * east + 540) % 360) - 180),
      }));
    });
}

describe('pairing', () => {
  it.each([
    ['the equator', [0, 20, 0.6]],
    ['the 180th meridian', [35, 180, 0.8]],
    ['high latitudes', [-78, -179, 4]],
    ['the north pole', [89.6, 0, 180]],
    ['the south pole', [-89.6, 0, 180]],
  ])('agrees with a search of every pixel at %s', async (_, place) => {
    const limits = fc.constantFrom(
      { maxKm: 25.3, maxMinutes: 15.001 },
      { maxKm: 7.1, maxMinutes: 40.001 },
      { maxKm: 120.7, maxMinutes: 2.001 },
    );
    const property = fc.asyncProperty(
      pixelsAround(place),
      pixelsAround(place),
      limits,
      async (references, targets, tolerance) => {
        const nearestKm = (pixel) =>
          Math.min(
            ...targets
              .filter(({ minutes }) => Math.abs(minutes - pixel.minutes) <= tolerance.maxMinutes)
              .map((other) => haversineKm(pixel, other)),
          );
        const byDistance = (a, b) => a - b;
        const expected = references
          .map(nearestKm)
          .filter((km) => km <= tolerance.maxKm)
          .sort(byDistance);
        const found = distancesOf(await pair(references, targets, tolerance)).sort(byDistance);
        expect(found).toHaveLength(expected.length);
        found.forEach((km, index) => expect(km).toBeCloseTo(expected[index], 2));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('takes the nearest pixel inside the time window, not the nearest of all', async () => {
    const pairs = await pair(
      [{ lat: 0, lon: 0 }],
      [
        { lat: 0.1, lon: 0, minutes: 14, '37V': 201 },
        { lat: 0, lon: 0, minutes: 16 },
      ],
    );
    expect([...pairs.target.tbK['37V']]).toEqual([201]);
  });

  it('passes over a pixel with no Tb', async () => {
    const pairs = await pair(
      [{ lat: 0, lon: 0 }],
      [
        { lat: 0, lon: 0, '37V': NaN, '37H': NaN },
        { lat: 0.1, lon: 0 },
      ],
    );
    expect(pairs.distanceKm[0]).toBeCloseTo(11.12, 2);
  });

  it('counts a pixel once when two granules share it, with its nearest partner', async () => {
    const shared = { lat: 0, lon: 0, minutes: 1 };
    const [far, near] = [
      await pair([shared], [{ lat: 0.2, lon: 0 }]),
      await pair([shared], [{ lat: 0.1, lon: 0 }]),
    ];
    expect(countedRows([far, near]).map((rows) => rows.length)).toEqual([0, 1]);
    expect(countedRows([near], [far])[0]).toHaveLength(0);
  });
});

it.each([
  ['share the positions of the main one', [0, 0.1], [181, 182]],
  ['have their own positions', [0.09, 0.01], [182, 181]],
  ['look elsewhere', [0.01, 5], [181, 181]],
])('takes the nearest pixel of swaths that %s', async (_, latitudes, expectedK) => {
  const main = swathOfRows('A', [
    { lat: 0, lon: 0 },
    { lat: 0.1, lon: 0, minutes: 0.1 },
  ]);
  const low = swathOfRows(
    'A',
    latitudes.map((lat, i) => ({ lat, lon: 0, minutes: i / 10, '10V': 181 + i })),
    ['10V'],
  );
  const both = inMemorySwath({ ...main.info, grids: [...low.info.grids, ...main.info.grids] }, [
    ...low.decoded,
    ...main.decoded,
  ]);
  expect([...(await gatherPixels(both, main.decoded[0], [0, 1])).tbK['10V']]).toEqual(expectedK);
});
