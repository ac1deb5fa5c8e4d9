import { expect, test } from 'vitest';
import { pairAgain } from '../../src/science/analysis/faults/undo-shift';
import { seededRandom } from '../../src/science/numerics/random';

const [SCANS, WIDTH, SPACING_KM, KM_PER_DEGREE] = [12, 10, 20, 111.195];
const TOLERANCE = { maxKm: 4, maxMinutes: 15 };

/** A small swath whose Tb numbers its pixels, paired with one that saw the same but is placed `ahead` and `right` pixels off. */
function shiftedPairs({ latDeg, lonDeg, heading }, ahead, right) {
  const cells = Array.from({ length: SCANS * WIDTH }, (_, row) => [Math.floor(row / WIDTH), row % WIDTH]);
  const column = (valueOf) => Float32Array.from(cells, ([scan, position]) => valueOf(scan, position));
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const stepDeg = SPACING_KM / KM_PER_DEGREE;
  const side = (tbOf) => ({
    timeMs: Float64Array.from(cells, ([scan]) => 1500 * scan),
    latDeg: column((scan, position) => latDeg + stepDeg * (scan * cos - position * sin)),
    lonDeg: column((scan, position) => {
      const eastDeg = (stepDeg * (scan * sin + position * cos)) / Math.cos((latDeg * Math.PI) / 180);
      return ((lonDeg + eastDeg + 540) % 360) - 180;
    }),
    scanPosition: column((_, position) => position),
    flags: new Uint8Array(cells.length),
    tbK: { '19H': column(tbOf), '37H': column(tbOf), '183H': column(tbOf) },
    eiaDeg: { '19H': column(() => 53), '37H': column(() => 53), '183H': column(() => 53) },
  });
  return {
    distanceKm: new Float32Array(cells.length),
    reference: side((scan, position) => 100 * scan + position),
    target: side((scan, position) => 100 * (scan - ahead) + position - right),
  };
}

const feed = (name, ahead, right) => ({
  ...{ channels: [name], alongKm: ahead * SPACING_KM, acrossKm: right * SPACING_KM },
  standsOut: ahead !== 0 || right !== 0,
});
const EQUATOR = { latDeg: 0, lonDeg: 0, heading: 0 };

test('new pairs see the same water, on any heading and across the 180th meridian', () => {
  const random = seededRandom(19);
  for (let trial = 0; trial < 30; trial++) {
    const place = { latDeg: random.normal(0, 20), lonDeg: 179.8, heading: random.normal(0, 3) };
    const [ahead, right] = [1 + (trial % 3), (trial % 5) - 2];
    const { reference, target } = pairAgain(
      shiftedPairs(place, ahead, right),
      [feed('37H', ahead, right)],
      TOLERANCE,
    );
    expect(target.tbK).toEqual(reference.tbK);
    expect(reference.latDeg).toHaveLength((SCANS - ahead) * (WIDTH - Math.abs(right)));
  }
});

test('a shift that is fixed on the map does not turn with the track', () => {
  const southward = shiftedPairs({ ...EQUATOR, heading: Math.PI }, -2, 0);
  const feeds = [{ ...feed('37H', 2, 0), onMap: { northKm: 2 * SPACING_KM, eastKm: 0 } }];
  const { reference, target } = pairAgain(southward, feeds, TOLERANCE);
  expect(reference.latDeg).toHaveLength((SCANS - 2) * WIDTH);
  expect(target.tbK).toEqual(reference.tbK);
});

test('where one feed lies right, only the shifted one moves', () => {
  const feeds = [feed('19H', 0, 0), feed('37H', 2, 0)];
  const { reference, target } = pairAgain(shiftedPairs(EQUATOR, 2, 0), feeds, TOLERANCE);
  const gapsK = ['19H', '37H', '183H'].map((name) => reference.tbK[name][0] - target.tbK[name][0]);
  expect(gapsK).toEqual([200, 0, 200]);
});

test('pixels whose track is unknown get no partner', () => {
  const pairs = shiftedPairs(EQUATOR, 2, 0);
  pairs.target.scanPosition.fill(NaN);
  expect(pairAgain(pairs, [feed('37H', 2, 0)], TOLERANCE).distanceKm).toHaveLength(0);
});
