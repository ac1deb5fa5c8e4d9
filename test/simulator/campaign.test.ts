import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { moments } from '../../src/science/numerics/moments';
import { distanceKm } from '../../src/science/numerics/sphere';
import { circularOrbit } from '../../src/science/orbits/orbit';
import { platformOf } from '../../src/science/orbits/platforms';
import { inRegion } from '../../src/science/orbits/region';
import { CATALOGUE } from '../../src/science/sensors/catalogue';
import { signatureSigmas } from '../../src/science/simulator/detection';
import { planGranules, scanTimesMs } from '../../src/science/simulator/granules';
import { makeCampaign } from '../../src/science/simulator/make-swath';
import { resolveCampaign } from '../../src/science/simulator/resolve-campaign';
import { AMAZON } from '../../src/science/simulator/surface';
import { scanViewing } from '../../src/science/simulator/viewing';

const V37 = { ghz: 37, pol: 'V' };
const H37 = { ghz: 37, pol: 'H' };
const firstBlock = (sensor, options = {}) =>
  makeCampaign({ sensors: [sensor], days: 0.01, scanStep: 10, ...options })[0][0].block;

describe('geometry', () => {
  it.each(CATALOGUE)('gives $name the catalogue’s period and swath', (instrument) => {
    const { latDeg, lonDeg, scanStart } = firstBlock(
      { name: instrument.name, channels: [V37] },
      { scanStep: 100 },
    );
    const last = scanStart[1] - 1;
    expect(distanceKm(latDeg[0], lonDeg[0], latDeg[last], lonDeg[last]) / instrument.swathKm).toBeCloseTo(
      1,
      1,
    );
    expect(
      Math.abs(
        circularOrbit(platformOf(instrument).orbit).periodMs / 60_000 - instrument.orbit.periodMinutes,
      ),
    ).toBeLessThan(0.2);
  });

  it('counts the orbit’s phase from local midnight, in the direction of flight', () => {
    const equinoxMs = Date.UTC(2008, 2, 20);
    const orbit = circularOrbit({ altitudeKm: 500, inclinationDeg: 0, nodeLocalHours: 0, phaseDeg: 0 });
    const holds = (minutes) => {
      const timeMs = equinoxMs + minutes * 60_000;
      const localDeg = orbit.at(timeMs).lonDeg + minutes / 4;
      const apartDeg = scanViewing(orbit, timeMs, equinoxMs).orbitPhaseDeg - localDeg;
      // The true sun is 2° from the mean sun on that day.
      return Math.cos((apartDeg * Math.PI) / 180) > Math.cos((3 * Math.PI) / 180);
    };
    fc.assert(fc.property(fc.integer({ min: 0, max: 1440 }), holds), { seed: 1 });
  });

  it('keeps every scan that has a partner when it keeps only crossings', () => {
    const options = {
      sensors: ['WindSat', 'TMI'].map((name) => ({ name, channels: [V37] })),
      days: 0.1,
      scanStep: 12,
      pixelStep: 8,
    };
    const [first, second] = makeCampaign({ ...options, keep: 'all' }).map((swaths) =>
      swaths.flatMap(({ block }) =>
        Array.from(block.latDeg, (lat, i) => ({
          lat,
          lon: block.lonDeg[i],
          ms: block.scanTimeMs[Math.floor(i / block.scanStart[1])],
        })),
      ),
    );
    const near = (p, q) =>
      Math.abs(p.ms - q.ms) <= 900_000 &&
      Math.abs(p.lat - q.lat) < 1 &&
      distanceKm(p.lat, p.lon, q.lat, q.lon) < 50;
    const needed = [
      first.filter((p) => second.some((q) => near(p, q))),
      second.filter((q) => first.some((p) => near(p, q))),
    ];
    const campaign = resolveCampaign(options);
    needed.forEach((pixels, sensor) => {
      const kept = planGranules(campaign).flatMap((granule) =>
        granule.sensor === sensor ? [...scanTimesMs(campaign, granule)] : [],
      );
      expect(pixels.length).toBeGreaterThan(20);
      expect(pixels.filter(({ ms }) => !kept.includes(ms))).toEqual([]);
      expect(kept.length).toBeLessThan(100);
    });
  });
});

describe('measurements', () => {
  it('repeat for a seed, differ for another, and are labelled as simulated', () => {
    const make = (seed) =>
      makeCampaign({ sensors: [{ name: 'tmi', channels: [V37] }], days: 0.01, scanStep: 50, seed })[0][0];
    expect(make(1)).toEqual(make(1));
    expect(make(2).block.tbK).not.toEqual(make(1).block.tbK);
    expect(make(1).info.sensor).toEqual({ label: 'TMI simulated', instrument: 'TMI', simulated: true });
  });

  it('have the noise of the radiometer equation', () => {
    const channels = [{ ...V37, bandwidthMhz: 100, integrationMs: 10, receiverK: 400, gainVariation: 0.001 }];
    const [noisy, [cleanK]] = [1, 0].map(
      (noiseScale) => firstBlock({ name: 'Own', channels, noiseScale }).tbK,
    );
    const relative = moments(noisy[0].map((tbK, i) => (tbK - cleanK[i]) / (cleanK[i] + 400)));
    expect(relative.std / Math.sqrt(1 / (100e6 * 0.01) + 0.001 ** 2)).toBeCloseTo(1, 1);
  });

  it('show the forest warm and unpolarised', () => {
    const sensors = [{ name: 'TMI', channels: [V37, H37], noiseScale: 0 }];
    const [swaths] = makeCampaign({ sensors, region: AMAZON, scanStep: 20, pixelStep: 10, withState: true });
    const inland = { southDeg: -8, northDeg: -4, westDeg: -70, eastDeg: -55 };
    const pixels = swaths.flatMap(({ block: { latDeg, lonDeg, tbK, fields } }) =>
      [...latDeg.keys()]
        .filter((i) => inRegion(inland, latDeg[i], lonDeg[i]) && !fields.rainMmh[i])
        .map((i) => [tbK[0][i], tbK[1][i]]),
    );
    expect(pixels.length).toBeGreaterThan(20);
    expect(pixels.filter(([v, h]) => v < 275 || v > 295 || Math.abs(v - h) > 1)).toEqual([]);
  });
});

it('measures a pattern against its errors, and a constant as none', () => {
  expect(
    signatureSigmas([
      { plantedK: 1, errorK: 0.3 },
      { plantedK: 2, errorK: 0.4 },
    ]),
  ).toBeCloseTo(1 / 0.5);
  expect(
    signatureSigmas([
      { plantedK: 1, errorK: 0.3 },
      { plantedK: 1, errorK: 0.4 },
    ]),
  ).toBeCloseTo(0);
});

it.each([
  [{ sensors: [] }, /Set sensors/],
  [{ sensors: [{ name: 'Own' }] }, /Own has no channel/],
  [{ sensors: [{ name: 'TMI', faults: { drift: 1 } }] }, /no option .*faults.drift\b.*driftKPerYear/],
  [{ sensors: [{ name: 'TMI', faults: { offsetsK: { '36.5V': 1 } } }] }, /no "36.5V".*37V/],
  [{ sensors: [{ name: 'TMI', channels: [V37, V37] }] }, /37V twice/],
  [{ sensors: [{ name: 'TMI' }], days: '2' }, /days.*0.01 to 3660/],
  [{ sensors: [{ name: 'TMI' }], start: '2008-02-30' }, /ISO 8601/],
  [{ sensors: [{ name: 'TMI' }], days: 30 }, /million pixels/],
  [
    { sensors: [{ name: 'TMI' }], region: { ...AMAZON, southDeg: 70, northDeg: 80 } },
    /no scan over the region/,
  ],
])('refuses %j', (options, message) => {
  expect(() => planGranules(resolveCampaign(options))).toThrow(message);
});
