import { describe, expect, test } from 'vitest';
import { lineAt } from '../../src/science/analysis/line-fit';
import { summariseCold } from '../../src/science/analysis/scale-ends/cold-reference';
import { coldChannels, ColdSamples } from '../../src/science/analysis/scale-ends/cold-samples';
import { weightedLine } from '../../src/science/analysis/scale-ends/gain-line';
import { landTarget } from '../../src/science/analysis/scale-ends/land-target';
import { coldBoundK, count, emptyHistogram, withNoise } from '../../src/science/analysis/scale-ends/low-tail';
import { resolveLand } from '../../src/science/analysis/scale-ends/resolve-land';
import { DEFAULT_SETTINGS } from '../../src/science/calibration/settings';
import { filled } from '../../src/science/numerics/columns';
import { seededRandom } from '../../src/science/numerics/random';
import { resolveModel } from '../../src/science/physics/model';
import { simulate } from '../../src/science/physics/simulate';
import { CATALOGUE } from '../../src/science/sensors/catalogue';

const model = resolveModel();

function histogramOf(size, draw) {
  const [histogram, random] = [emptyHistogram(), seededRandom(1)];
  for (let at = 0; at < size; at++) count(histogram, at % 8, draw(random));
  return histogram;
}

describe('the cold reference', () => {
  const aboveBound = (random) => 150 - 12 * Math.log(1 - random.uniform());

  test('is the lower bound of a distribution, whatever a few stray values do', () => {
    expect(coldBoundK(histogramOf(200_000, aboveBound))).toBeCloseTo(150, 1);
    const strays = (random) => (random.uniform() < 0.001 ? random.uniform(0, 140) : aboveBound(random));
    expect(coldBoundK(histogramOf(200_000, strays))).toBeCloseTo(150, 1);
  });

  test('is lowered alike by real noise and by a blurred histogram', () => {
    const noisyK = coldBoundK(histogramOf(400_000, (random) => random.normal(aboveBound(random), 0.6)));
    expect(noisyK).toBeLessThan(149.8);
    expect(coldBoundK(withNoise(histogramOf(400_000, aboveBound), 0.6))).toBeCloseTo(noisyK, 1);
  });

  /** A day of pixels in each month, with no known state. */
  function monitor(pixels, ofMonth) {
    const channels = coldChannels([{ name: '10.65V', ghz: 10.65, pol: 'V' }], undefined, 'TMI', model);
    const [samples, random] = [new ColdSamples(channels, 'month', model), seededRandom(2)];
    for (let month = 0; month < 12; month++) {
      const { offsetK = 0, eiaDeg = 53.2 } = ofMonth(month);
      samples.add({
        timeMs: filled(pixels, 0).map((_, at) => Date.UTC(2001, month, 10) + (at * 86_400_000) / pixels),
        tbK: [filled(pixels, 0).map(() => aboveBound(random) + offsetK)],
        eiaDeg: [filled(pixels, eiaDeg)],
        known: { rows: [], scenes: { sstC: [], windMs: [], vapourMm: [], cloudMm: [] } },
      });
    }
    return summariseCold({ label: 'TMI', simulated: true }, samples);
  }

  test('finds a drift with no state, and does not take a higher orbit for one', () => {
    const driftOf = (ofMonth) => monitor(20_000, ofMonth).channels[0].drift.kPerYear;
    expect(Math.abs(driftOf((month) => ({ offsetK: (0.5 * month) / 12 })) - 0.5)).toBeLessThan(0.1);
    expect(Math.abs(driftOf((month) => (month < 6 ? { eiaDeg: 52.7, offsetK: -1.15 } : {})))).toBeLessThan(
      0.1,
    );
  });

  test('gives no number for too small a sample, and says so', () => {
    const { channels, warnings } = monitor(50, () => ({}));
    expect([channels[0].coldK, channels[0].drift]).toEqual([NaN, undefined]);
    expect(warnings.join()).toMatch(/too small: TMI has 600 pixels/);
  });
});

describe('a land target', () => {
  const BOXES = 24;
  const column = (value) =>
    filled(BOXES, 0).map((_, box) => (typeof value === 'function' ? value(box) : value));
  const air = {
    vapourMm: column((box) => 35 + box),
    cloudMm: column((box) => 0.03 * (box % 4)),
    vapourScaleHeightKm: column(2.4),
  };
  const canopyK = column((box) => 294 + (box % 7));

  /** Over a canopy whose emissivity is a power law, under air that the fit does not assume. */
  function side(name, offsetK) {
    const looks = CATALOGUE.find((instrument) => instrument.name === name).channels.filter(
      ({ ghz }) => ghz < 41,
    );
    const { tau, tUp, tDown } = simulate(
      looks,
      { ...air, sstC: column(25), windMs: column(0), airTempK: canopyK.map((kelvin) => kelvin + 2) },
      model,
    );
    const channels = looks.map((look, at) => {
      const albedo = 0.055 * (look.ghz / 19) ** 0.3;
      const tbK = column(
        (box) =>
          offsetK +
          tUp[at][box] +
          tau[at][box] * ((1 - albedo) * canopyK[box] + albedo * (tDown[at][box] + 2.7 * tau[at][box])),
      );
      return { ...look, tbK, stdK: column(0.6), eiaDeg: column(look.eiaDeg) };
    });
    const sensor = { label: name, simulated: true };
    return {
      sensor,
      channels,
      timeMs: column(0),
      flags: column(0),
      maxRainMmh: column(NaN),
      pixels: column(20),
    };
  }

  function boxesOf(reference, target) {
    const [latDeg, lonDeg] = [
      column((box) => -9.5 + (box % 4)),
      column((box) => -71.5 + Math.floor(box / 4)),
    ];
    const edge = (centres, by) => centres.map((deg) => deg + by);
    const edges = {
      southDeg: edge(latDeg, -0.5),
      northDeg: edge(latDeg, 0.5),
      westDeg: edge(lonDeg, -0.5),
      eastDeg: edge(lonDeg, 0.5),
    };
    return { length: BOXES, latDeg, lonDeg, ...edges, crossing: column((box) => box % 8), reference, target };
  }

  const over = (legs, region = 'amazon') =>
    landTarget(legs, resolveLand({ region }), DEFAULT_SETTINGS, model);

  test('recovers an offset, directly and through a transfer standard', () => {
    const direct = over([boxesOf(side('WindSat', 0), side('TMI', 2))]);
    const chained = over([
      boxesOf(side('WindSat', 0), side('TMI', 2)),
      boxesOf(side('TMI', 2), side('AMSR-E', -1)),
    ]);
    for (const [{ channels }, expectedK] of [
      [direct, -2],
      [chained, 1],
    ]) {
      for (const { name, deltaK, uncertaintyK } of channels) {
        expect(Math.abs(deltaK - expectedK), name).toBeLessThan(Math.min(0.3, uncertaintyK));
      }
    }
    expect(chained.channels[0].budget.at(-1).id).toBe('transfer');
  });

  test('drops rain, rivers, uneven and sparse boxes', () => {
    const [reference, target] = [side('WindSat', 0), side('TMI', 0)];
    const channel = ({ channels }, name) => channels.find((one) => one.name === name);
    channel(target, '37V').tbK[1] -= 5;
    channel(reference, '10.7H').tbK[2] -= 6;
    channel(target, '19.35H').stdK[3] = 4;
    target.pixels[4] = 1;
    const { boxes, channels } = over([boxesOf(reference, target)]);
    expect(boxes.verdict.slice(0, 6)).toEqual(['kept', 'rain', 'polarised', 'uneven', 'few', 'kept']);
    expect(channels[0].n).toBe(BOXES - 4);
  });

  test('drops the sea in a region that the user draws, and refuses one upside down', () => {
    const boxes = boxesOf(side('WindSat', 0), side('TMI', 0));
    for (const key of ['lonDeg', 'westDeg', 'eastDeg']) boxes[key] = boxes[key].map((deg) => deg - 40);
    const { channels, warnings } = over([boxes], { southDeg: -20, northDeg: 0, westDeg: 170, eastDeg: -100 });
    expect([channels, warnings.join()]).toEqual([[], expect.stringMatching(/sea or coast: 24/)]);
    expect(() => resolveLand({ region: { southDeg: 5, northDeg: 0, westDeg: 0, eastDeg: 9 } })).toThrow(
      /northDeg above/,
    );
  });
});

describe('the gain line', () => {
  const ocean = { sceneTbK: 200, deltaK: 1, uncertaintyK: 0.3 };
  const forest = { sceneTbK: 300, deltaK: 3, uncertaintyK: 0.4 };

  test('passes through two points, and carries their errors beyond them', () => {
    const line = weightedLine([ocean, forest]);
    // At 150 K the line is 1.5 of the ocean less 0.5 of the forest.
    expect(lineAt(line, 150).value).toBeCloseTo(0, 9);
    expect(lineAt(line, 150).error).toBeCloseTo(Math.hypot(1.5 * 0.3, 0.5 * 0.4), 9);
    expect(line.misfit).toBeNaN();
  });

  test('grows unsure, and does not move, when the ocean’s own slope disagrees', () => {
    const agreed = weightedLine([ocean, forest], { value: 0.02, uncertainty: 0.012 });
    const bent = weightedLine([ocean, forest], { value: 0.02 + 4 * 0.013, uncertainty: 0.012 });
    expect(agreed.misfit).toBeCloseTo(0, 9);
    expect(bent.misfit).toBeCloseTo(4, 9);
    expect(bent.slope).toBe(agreed.slope);
    expect(lineAt(bent, 150).error).toBeCloseTo(4 * lineAt(agreed, 150).error, 9);
  });

  test('notices a third point that lies off it', () => {
    const ice = { sceneTbK: 250, uncertaintyK: 0.3 };
    expect(weightedLine([ocean, { ...ice, deltaK: 2 }, forest]).misfit).toBeCloseTo(0, 9);
    expect(weightedLine([ocean, { ...ice, deltaK: 4 }, forest]).misfit).toBeGreaterThan(3);
  });
});
