import fc from 'fast-check';
import { eciToGeodetic, gstime, propagate, twoline2satrec } from 'satellite.js';
import { describe, expect, it } from 'vitest';
import { DAY_MS } from '../../src/science/numerics/durations';
import { wrapLongitude } from '../../src/science/numerics/degrees';
import { distanceKm } from '../../src/science/numerics/sphere';
import { trackCrossings } from '../../src/science/planner/crossings';
import { elementOrbit, elementSets } from '../../src/science/planner/element-sets';
import { circularOrbit } from '../../src/science/orbits/orbit';
import { lacksShared, sharedText } from '../support/shared';

const [TRMM, CORIOLIS, AQUA, GPM, F17] = [25063, 27640, 27424, 39574, 29522];
const STEP_S = 4;

/** Every pair of short segments, tested in the plane of latitude and longitude, straight from the propagator. */
function bruteForce(sets, [a, b], startMs, days, maxMinutes) {
  const [steps, slack] = [(days * 86_400) / STEP_S, (maxMinutes * 60) / STEP_S + 1];
  const [first, second] = [a, b].map((number) => {
    const record = twoline2satrec(...sets.get(number)[0].lines);
    return Array.from({ length: steps + 2 * slack + 2 }, (_, i) => {
      const date = new Date(startMs + (i - slack) * STEP_S * 1000);
      const { latitude, longitude } = eciToGeodetic(propagate(record, date).position, gstime(date));
      return [(longitude * 180) / Math.PI, (latitude * 180) / Math.PI];
    });
  });
  const less = (p, q) => [wrapLongitude(p[0] - q[0]), p[1] - q[1]];
  const area = (p, q) => p[0] * q[1] - p[1] * q[0];
  const found = [];
  for (let i = slack; i < slack + steps; i++) {
    for (let j = i - slack; j <= i + slack; j++) {
      if (Math.abs(first[i][1] - second[j][1]) > 1) continue;
      const [r, s, gap] = [
        less(first[i + 1], first[i]),
        less(second[j + 1], second[j]),
        less(second[j], first[i]),
      ];
      const [t, u] = [area(gap, s) / area(r, s), area(gap, r) / area(r, s)];
      const minutesApart = (Math.abs(j + u - i - t) * STEP_S) / 60;
      if (t < 0 || t >= 1 || u < 0 || u >= 1 || minutesApart > maxMinutes) continue;
      found.push({ timeMs: startMs + (i + t - slack) * STEP_S * 1000, place: first[i], minutesApart });
    }
  }
  return found;
}

describe.skipIf(lacksShared)('crossings of real elements', () => {
  const load = (file) => elementSets([sharedText('samples', 'orbits', file)]);
  const search = (sets, pair, startMs, days, maxMinutes) =>
    trackCrossings(
      ...pair.map((number) => elementOrbit(sets.get(number))),
      { startMs, endMs: startMs + days * DAY_MS },
      maxMinutes,
    );

  it.each([
    ['2008-04.tle', [TRMM, CORIOLIS], '2008-04-16', 2, 15],
    ['2008-04.tle', [CORIOLIS, AQUA], '2008-04-16', 1, 30],
    ['2022-08.tle', [GPM, F17], '2022-08-09', 0.5, 120],
    ['2022-08.tle', [CORIOLIS, F17], '2022-08-09', 0.5, 60],
  ])('agree with a brute-force search to 20 s and 1°: %s %j', (file, pair, start, days, maxMinutes) => {
    const given = [load(file), pair, Date.parse(start), days, maxMinutes];
    const [found, expected] = [search(...given), bruteForce(...given)];
    expect(expected.length).toBeGreaterThan(5);
    expect(found).toHaveLength(expected.length);
    expected.forEach(({ timeMs, place: [lonDeg, latDeg], minutesApart }, i) => {
      expect(Math.abs(Date.parse(found[i].time) - timeMs)).toBeLessThan(20_000);
      expect(Math.abs(found[i].minutesApart - minutesApart)).toBeLessThan(20 / 60);
      expect(Math.abs(found[i].latDeg - latDeg)).toBeLessThan(1);
      expect(distanceKm(found[i].latDeg, found[i].lonDeg, latDeg, lonDeg)).toBeLessThan(111);
    });
  });

  it('has TRMM cross Coriolis often, and Coriolis meet Aqua only at high latitudes', () => {
    const week = (pair) => search(load('2008-04.tle'), pair, Date.parse('2008-04-16'), 7, 15);
    const [tropical, polar] = [week([TRMM, CORIOLIS]), week([CORIOLIS, AQUA])];
    expect(tropical.length).toBeGreaterThan(7 * 6);
    expect(Math.max(...tropical.map(({ latDeg }) => Math.abs(latDeg)))).toBeLessThan(35.2);
    expect(polar.length).toBeGreaterThan(0);
    expect(Math.min(...polar.map(({ latDeg }) => Math.abs(latDeg)))).toBeGreaterThan(70);
  });
});

it('finds places that both satellites reach at the stated times, for any two orbits', () => {
  const orbits = fc
    .record({
      altitudeKm: fc.integer({ min: 300, max: 1500 }),
      inclinationDeg: fc.integer({ min: 1, max: 179 }),
      nodeLocalHours: fc.integer({ min: 0, max: 23 }),
      phaseDeg: fc.integer({ min: 0, max: 359 }),
    })
    .map(circularOrbit);
  const startMs = Date.UTC(2015, 0, 1);
  const holds = (a, b) => {
    const found = trackCrossings(a, b, { startMs, endMs: startMs + DAY_MS / 8 }, 180);
    expect(found.length).toBeGreaterThan(0);
    for (const { time, timeB, latDeg, lonDeg } of found) {
      for (const point of [a.at(Date.parse(time)), b.at(Date.parse(timeB))]) {
        expect(distanceKm(point.latDeg, point.lonDeg, latDeg, lonDeg)).toBeLessThan(1);
      }
    }
  };
  fc.assert(fc.property(orbits, orbits, holds), { seed: 1, numRuns: 30 });
});
