import { describe, expect, it } from 'vitest';
import { shrinkBoxes } from '../../src/engine/runs/kept-boxes';
import { estimateChain, screenAndEstimate } from '../../src/science/calibration/estimate';
import { resolveSettings } from '../../src/science/calibration/settings';
import { relativeWindDeg, windsOf } from '../../src/science/calibration/winds';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';

const COUNT = 4;
const column = (values) =>
  Float64Array.from({ length: COUNT }, (_, box) => (Array.isArray(values) ? values[box] : values));
const TRUTH = {
  sstC: column([12, 18, 24, 28]),
  windMs: column(6),
  vapourMm: column([15, 22, 33, 45]),
  cloudMm: column([0, 0.02, 0.04, 0.3]),
};

/** Boxes that see `TRUTH` through the model, too warm by `offsetK`. */
function side(frequencies, offsetK = 0, fields = {}) {
  const views = frequencies.flatMap((ghz) =>
    ['V', 'H'].map((pol) => ({ name: ghz + pol, ghz, pol, eiaDeg: column(53) })),
  );
  const tbK = simulateTb(views, TRUTH, resolveModel());
  const channels = views.map((view, c) => ({
    ...view,
    tbK: tbK[c].map((value) => value + offsetK),
    stdK: column(0.5),
  }));
  return {
    sensor: { label: 'A', simulated: true },
    channels,
    fields,
    timeMs: column(Date.UTC(2020, 6)),
    lookAzimuthDeg: column(0),
  };
}

const legOf = (reference, target, values = {}) => ({
  boxes: { length: COUNT, latDeg: column(30), reference, target },
  ancillary: { values },
});
const estimation = (options = {}) => ({
  settings: resolveSettings({ reference: 'A', target: 'B', ...options }),
  model: resolveModel(),
});
const LOW = [10.65, 18.7, 23.8, 36.5];

describe('the state', () => {
  const fields = { sstC: column([11, NaN, NaN, NaN]) };
  const values = { sstC: column([13, 19, NaN, NaN]), cloudMm: column(1) };

  it("comes from the file, then ancillary fields, then a fit, and never takes an analysis's cloud", async () => {
    const [{ state, origins }] = await estimateChain(
      [legOf(side(LOW, 0, fields), side([19.35]), values)],
      estimation({ state: 'analysis' }),
    );
    expect([...state.sstC.subarray(0, 2)]).toEqual([11, 19]);
    expect(origins.sstC).toEqual({ file: 1, ancillary: 1, retrieval: 2 });
    expect(Math.max(...state.cloudMm)).toBeLessThan(0.4);
  });

  it('is drawn from an analysis toward the truth by default', async () => {
    const wrong = { ...TRUTH, vapourMm: TRUTH.vapourMm.map((mm) => 1.1 * mm), windMs: column(8) };
    const [{ state }] = await estimateChain([legOf(side(LOW), side([19.35]), wrong)], estimation());
    for (let box = 0; box < COUNT; box++) {
      expect(Math.abs(state.vapourMm[box] / TRUTH.vapourMm[box] - 1)).toBeLessThan(0.03);
      expect(Math.abs(state.windMs[box] - 6)).toBeLessThan(0.7);
    }
  });

  it("owes nothing to the target's Tb", async () => {
    const [[right], [wrong]] = await Promise.all(
      [0, 9].map((offsetK) => estimateChain([legOf(side(LOW), side([19.35], offsetK))], estimation())),
    );
    expect(wrong.state).toEqual(right.state);
  });

  it("warns when it is taken from the target's columns", async () => {
    const [{ warnings }] = await estimateChain([legOf(side(LOW), side([19.35], 0, fields))], estimation());
    expect(warnings.join()).toMatch(/bias leaks in/);
  });

  it('drops a box that no ocean could give', async () => {
    const reference = side(LOW);
    reference.channels[0].tbK[1] += 60;
    const { legs } = await screenAndEstimate([legOf(reference, side([19.35]))], estimation());
    expect(legs[0].channels[0].deltaK).toHaveLength(COUNT - 1);
  });

  it('gives the same chain when the boxes are cut down in place', async () => {
    const chain = () =>
      [1, 2].map((box) => {
        const reference = side(LOW, box);
        reference.channels[0].tbK[box] += 60;
        return legOf(reference, side(LOW, 2));
      });
    const copied = await screenAndEstimate(chain(), estimation());
    expect(copied.legs.map(({ boxes }) => boxes.length)).toEqual([COUNT - 1, COUNT - 1]);
    expect(await screenAndEstimate(chain(), estimation(), shrinkBoxes)).toEqual(copied);
  });
});

it('leaves a cloudy box out above 80 GHz only', async () => {
  const [{ channels }] = await estimateChain(
    [legOf(side([...LOW, 85.5], 0, TRUTH), side([37, 89]))],
    estimation(),
  );
  expect(channels.map(({ deltaK }) => deltaK.filter(Number.isFinite).length)).toEqual([4, 4, 3, 3]);
});

it("carries the first leg's biases through a chain, and no channel that it could not calibrate", async () => {
  const via = side([19.35, 37, 85.5], 2, TRUTH);
  const [, { channels }] = await estimateChain(
    [legOf(side(LOW, 0, TRUTH), via), legOf(via, side([18.7, 89], -1))],
    estimation(),
  );
  for (const deltaK of channels[0].deltaK) expect(deltaK).toBeCloseTo(1, 1);
  expect(channels[2].reason).toMatch(/no V-polarised channel/);
});

it('measures the wind from the look: 0 when looking into it', () => {
  const [windEastMs, windNorthMs] = [column([0, 0, -5, NaN]), column([-5, 5, 0, 1])];
  const input = legOf(side([37]), { ...side([37]), lookAzimuthDeg: column(90) }, { windEastMs, windNorthMs });
  const { fromDeg, hasVector } = windsOf(input);
  const seenBy = (role) => [...relativeWindDeg(input.boxes[role].lookAzimuthDeg, fromDeg)].slice(0, 3);
  expect(seenBy('reference')).toEqual([0, 180, 270]);
  expect(seenBy('target')).toEqual([90, 270, 0]);
  expect([2, 3].map(hasVector)).toEqual([true, false]);
});
