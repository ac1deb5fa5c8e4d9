import { describe, expect, it } from 'vitest';
import { DAY_MS } from '../../src/science/numerics/durations';
import { distanceKm } from '../../src/science/numerics/sphere';
import { trackCrossings } from '../../src/science/planner/crossings';
import { daysFromEpoch, elementOrbit, elementSets } from '../../src/science/planner/element-sets';
import { estimateSampling } from '../../src/science/planner/estimate';
import { footprintsAround } from '../../src/science/planner/footprints';
import { swathMeetings } from '../../src/science/planner/meetings';
import { SEARCH_DEFAULTS } from '../../src/science/planner/options';
import { swathOutline } from '../../src/science/planner/outlines';
import { findSatellite, satelliteWarnings } from '../../src/science/planner/satellite';
import { rankTransferStandards } from '../../src/science/planner/transfer-standards';
import { downloadWindows } from '../../src/science/planner/windows';
import { lacksShared, sharedText } from '../support/shared';

const spanOf = (start, days) => ({ startMs: Date.parse(start), endMs: Date.parse(start) + days * DAY_MS });
const nominal = (name) => findSatellite(name, new Map());

describe('a day of WindSat and TMI', () => {
  const [a, b, day] = [nominal('WindSat'), nominal('TMI'), spanOf('2008-04-16', 1)];
  const meetings = swathMeetings(a, b, day, SEARCH_DEFAULTS);
  const widest = meetings.reduce((one, other) => (other.boxes > one.boxes ? other : one));

  it('has a meeting of the swaths at each crossing of the tracks, the size of their overlap', () => {
    const crossings = trackCrossings(a.orbit, b.orbit, day, 12);
    expect(crossings.length).toBeGreaterThan(5);
    for (const { latDeg, lonDeg } of crossings) {
      const meeting = meetings.find((own) => distanceKm(own.latDeg, own.lonDeg, latDeg, lonDeg) < 250);
      // 1025 km × 878 km at a right angle fill some 80 boxes here, and touch a ring of others.
      expect(meeting.boxes).toBeGreaterThan(80);
      expect(meeting.boxes).toBeLessThan(130);
    }
  });

  it('gives windows that hold every meeting over the ocean and little else', () => {
    const windows = downloadWindows(meetings, 'b');
    for (const { b: own } of meetings.filter(({ oceanBoxes }) => oceanBoxes > 0)) {
      expect(windows.some(({ startMs, endMs }) => startMs < own.startMs && endMs > own.endMs)).toBe(true);
    }
    expect(windows.reduce((sum, { startMs, endMs }) => sum + endMs - startMs, 0)).toBeLessThan(0.2 * DAY_MS);
  });

  it('draws footprints of the catalogue’s size around the meeting', () => {
    const { centreKm, eastKm, northKm } = footprintsAround(b, widest.latDeg, widest.lonDeg, widest.b)[0];
    const widthsKm = eastKm.map((km, i) => 2 * Math.hypot(km - centreKm[0], northKm[i] - centreKm[1]));
    expect([Math.min(...widthsKm), Math.max(...widthsKm)]).toEqual([expect.closeTo(11), expect.closeTo(18)]);
  });

  it('never draws a line across the whole map', () => {
    const { swath } = swathOutline(a, day.startMs, 200);
    expect(swath.lonDeg.filter((deg, i) => Math.abs(deg - swath.lonDeg[i + 1]) > 180)).toEqual([]);
  });
});

it('counts crossings, not boxes, against the error that they share', () => {
  const meetings = Array(16).fill({ boxes: 200, oceanBoxes: 100 });
  const estimate = (boxStdK, crossingStdK) =>
    estimateSampling(meetings, 2, { wantedK: 0.05, keptPercent: 25, boxStdK, crossingStdK });
  expect(estimate(0, 0.4)).toEqual({
    oceanShare: 0.5,
    boxesPerDay: 200,
    errorK: expect.closeTo(0.1, 9),
    daysNeeded: expect.closeTo(8, 9),
  });
  expect(estimate(1, 0).errorK).toBeCloseTo(1 / 20, 9);
});

describe.skipIf(lacksShared)('real elements', () => {
  const load = (...files) => elementSets(files.map((file) => sharedText('samples', 'orbits', file)));
  const days = spanOf('2008-04-16', 2);

  it('find no open ocean between Coriolis and Aqua, and TRMM as the transfer standard', () => {
    const loaded = load('2008-04.tle');
    const pair = [27640, 27424].map((number) => findSatellite(number, loaded));
    const meetings = swathMeetings(...pair, days, SEARCH_DEFAULTS);
    expect(meetings.length).toBeGreaterThan(0);
    expect(meetings.filter(({ oceanBoxes }) => oceanBoxes > 0)).toEqual([]);
    expect(rankTransferStandards(pair, loaded, days, SEARCH_DEFAULTS)[0]).toMatchObject({
      id: 25063,
      observing: true,
    });
  });

  it('warn far from their epoch, and not near it', () => {
    const aqua = findSatellite(27424, load('2008-04.tle'));
    expect(satelliteWarnings(aqua, days)).toEqual([]);
    expect(satelliteWarnings(aqua, spanOf('2008-06-15', 1))).toEqual([
      expect.stringMatching(/61 days from their epoch/),
    ]);
  });

  it('take the set that is nearest in time', () => {
    const both = load('2022-08.tle', '2008-04.tle').get(27640);
    for (const [file, start] of [
      ['2008-04.tle', '2008-04-17'],
      ['2022-08.tle', '2022-08-09'],
    ]) {
      expect(elementOrbit(both).at(Date.parse(start))).toEqual(
        elementOrbit(load(file).get(27640)).at(Date.parse(start)),
      );
    }
    expect(daysFromEpoch(both, spanOf('2008-04-16', 5228))).toBeCloseTo(2614, 0);
  });

  it('name the loaded satellites when one is unknown, and refuse a day after the orbit has decayed', () => {
    expect(() => findSatellite(1, load('2008-04.tle'))).toThrow(/25063 \(TRMM\)/);
    expect(() => findSatellite(39574, load('2022-08.tle')).orbit.at(Date.parse('2050-01-01'))).toThrow(
      /no orbit on 2050/,
    );
  });
});
