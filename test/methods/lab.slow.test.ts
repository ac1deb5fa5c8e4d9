import { tableFromIPC } from 'apache-arrow';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { coefficientsToArrow, coefficientsToCsv } from '../../src/formats/writers/taylor-coefficients';
import { categoryMeans } from '../../src/science/methods/lab/category-means';
import { addScenes, emptySums, randomBlocks } from '../../src/science/methods/lab/category-sums';
import {
  coefficientNotes,
  coefficientTable,
  nodesOf,
  planSeries,
} from '../../src/science/methods/lab/coefficient-table';
import { explainStep } from '../../src/science/methods/lab/explain-step';
import { DEFAULT_STATE, TAYLOR_VARIANTS } from '../../src/science/methods/lab/lab-options';
import { sensorSteps, stepSurfaces } from '../../src/science/methods/lab/sensor-steps';
import { errorsByOffset } from '../../src/science/methods/lab/validation';
import { randomStates } from '../../src/science/methods/random-scenes';
import { PRINTED_GRID } from '../../src/science/methods/taylor/categories';
import { polynomialAt, taylorWeights, weightedSum } from '../../src/science/methods/taylor/polynomial';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { channel, mean, MILD_OCEAN, MODEL as model, sensor } from './trial';

const from = [channel(18.7, 'V', 55.9), channel(10.7, 'V'), channel(23.8, 'V'), channel(37, 'V')];
const to = [channel(21.3, 'V', 53)];
const centreOf = (method) => ({ sstC: method === 'taylor' ? 18 : 16, windMs: 5, vapourMm: 30, cloudMm: 0.1 });

test('a fit of order 21 gives back the Taylor coefficients of a known function', () => {
  const nodes = Array.from({ length: 33 }, (_, at) => 4 + (37 * at) / 32);
  const values = nodes.map((x) => [Math.exp(x / 10)]);
  const coefficients = taylorWeights(nodes, 21, 20).map((weights) => weightedSum(weights, values)[0]);
  [1, 1 / 10, 1 / 200, 1 / 6000].forEach((factor, power) =>
    expect(coefficients[power]).toBeCloseTo(Math.exp(2) * factor, 9),
  );
});

describe.each(TAYLOR_VARIANTS)('%s', (method) => {
  const study = { method, from, to, model };

  test('is explained by coefficients that add up to its step', async () => {
    const { expansions, keptOrder, errorByOrderK, step } = await explainStep(study, centreOf(method));
    const stepsK = expansions.map(({ aboutGhz, toGhz, coefficients }) =>
      polynomialAt(coefficients.slice(0, keptOrder + 1).with(0, 0), toGhz - aboutGhz),
    );
    expect(mean(stepsK) * stepsK.length).toBeCloseTo(step.frequencyStepK, 2);
    expect(errorByOrderK[0]).toBeCloseTo(-step.modelFrequencyStepK, 2);
    expect(errorByOrderK[keptOrder]).toBeCloseTo(step.frequencyStepK - step.modelFrequencyStepK, 2);
  });

  test('exports coefficients that give its step when applied as their notes say', async () => {
    const plan = await planSeries(study);
    const [table, notes] = [
      coefficientTable(study, plan, emptySums(nodesOf(plan).length)),
      coefficientNotes(study, plan),
    ];
    const rows = Papa.parse(await coefficientsToCsv(table, notes).text(), {
      header: true,
      skipEmptyLines: true,
    }).data;
    const state = centreOf(method);
    const inCategory = rows.filter(
      (row) => [row.sst_c, row.wind_ms, row.vapour_mm, row.cloud_mm].join() === Object.values(state).join(),
    );
    const sum = (series, ghz, deg) => {
      const row = inCategory.find((one) => one.series === series);
      const angle = [1, deg - 53.2, (deg - 53.2) ** 2, Math.max(0, deg - 55)];
      const terms = Object.keys(row).flatMap((name) =>
        /^c\d/.test(name) ? [[name, ...name.slice(1).split('_')]] : [],
      );
      return terms.reduce(
        (total, [name, i, j]) => total + row[name] * (ghz - row.centre_ghz) ** i * angle[j],
        0,
      );
    };
    const [, last, first] = /Tb\(21.3V\) = Tb\(18.7V\) \+ S(\d)\(21.3, target angle\) - S(\d)\(18.7,/.exec(
      rows.map((row) => row.notes).join(),
    );
    const {
      steps: [step],
    } = await sensorSteps(study, state);
    expect(sum(last, 21.3, 53) - sum(first, 18.7, 55.9)).toBeCloseTo(
      step.frequencyStepK + step.angleStepK,
      3,
    );

    const arrow = tableFromIPC(await coefficientsToArrow(table, notes).arrayBuffer());
    expect([arrow.numRows, arrow.schema.metadata.get('notes')]).toEqual([rows.length, notes.join('\n')]);
  });
});

test('the default fit follows the whole spectrum, where the global one does not', async () => {
  const worstK = async (method) => {
    const { spectrum } = await explainStep({ method, from, to, model }, DEFAULT_STATE);
    return Math.max(...spectrum.fitK.map((tbK, at) => Math.abs(tbK - spectrum.modelK[at])));
  };
  expect(await worstK('taylor')).toBeLessThan(0.1);
  expect(await worstK('taylor-global')).toBeGreaterThan(2);
});

test('the surface holds the step at each SST and vapour', async () => {
  const study = { method: 'taylor', from, to, model };
  const { sstC, vapourMm, surfaces } = await stepSurfaces(study, DEFAULT_STATE);
  const scene = { sstC: [sstC[12]], vapourMm: [vapourMm[20]], windMs: [2], cloudMm: [0.05] };
  const [[sourceK], [targetK]] = simulateTb([from[0], to[0]], scene, model);
  expect(surfaces[0].stepK[20][12]).toBeCloseTo(targetK - sourceK, 1);
});

test('the global fit shows the error pattern of the printed Table 5.4', async () => {
  // The table was made with RadTb, on mostly tropical scenes.
  const study = {
    method: 'taylor-global',
    from: sensor('WindSat'),
    model: resolveModel({ preset: 'radtb-2008' }),
  };
  const { offsetsGhz, rows } = await errorsByOffset(
    study,
    { pol: 'H', centresGhz: [18.7, 37, 40] },
    randomStates(200, 1, { ...MILD_OCEAN, lowestSstC: 20 }),
  );
  const at = (row, offsetGhz) => rows[row].meanK[offsetsGhz.indexOf(offsetGhz)];
  const printed = [
    [0, -0.5, -1.17],
    [0, 0.5, 1.28],
    [0, 1, 3.04],
    [1, -1, 2.18],
    [1, -0.5, 1.77],
    [1, 0.5, -1.33],
  ];
  for (const [row, offsetGhz, printedK] of printed) {
    expect(at(row, offsetGhz) / printedK, `${row} ${offsetGhz}`).toBeGreaterThan(0.5);
    expect(at(row, offsetGhz) / printedK, `${row} ${offsetGhz}`).toBeLessThan(2);
  }
  expect(at(2, 2)).toBeNaN();
});

describe('categories filled from scenes', () => {
  const scenes = {
    sstC: [15, 17, 16, NaN, 16],
    windMs: [4, 7, 40, 5, 10],
    vapourMm: [30.9, 29.2, 30, 30, 30],
    cloudMm: [0, 0.04, 0, 0, 0],
  };
  const filledWith = (channels) => {
    const sums = emptySums(channels.length);
    addScenes(sums, scenes, { channels, grid: PRINTED_GRID, model });
    return sums;
  };

  test('count them, average their Tb, and leave out those that fit nowhere', () => {
    const part = { ...filledWith(to), channels: ['21.3V'] };
    const { centres, counts, tb, leftOut } = categoryMeans([part, part], 'taylor-2008');
    const category = counts.indexOf(4);
    expect(
      [centres.sstC, centres.windMs, centres.vapourMm, centres.cloudMm].map((column) => column[category]),
    ).toEqual([16, 5, 30, 0]);
    expect(tb[0][category]).toBeCloseTo(mean(simulateTb(to, scenes, model)[0].slice(0, 2)), 9);
    expect([counts.filter(Boolean).length, leftOut]).toEqual([2, 4]);
  });

  test('give their mean to the exported coefficients', async () => {
    const study = { method: 'taylor-2008', from, to, model };
    const plan = await planSeries(study);
    const table = coefficientTable(study, plan, filledWith(nodesOf(plan)));
    const [sourceK] = simulateTb([channel(18.7, 'V')], scenes, model);
    expect(table.c0_0[table.scenes.indexOf(2)]).toBeCloseTo(mean(sourceK.slice(0, 2)), 6);
    expect(table.c0_0.every(Number.isFinite)).toBe(true);
  });

  test('are the same random scenes however many workers share them', () => {
    const firsts = (share) =>
      [...randomBlocks({ count: 70_000, seed: 3 }, share, () => {})].map(
        ({ sstC }) => `${sstC.length} ${sstC[0]}`,
      );
    expect([...firsts([0, 2]), ...firsts([1, 2])].sort()).toEqual(firsts([0, 1]).sort());
    expect(firsts([0, 1]).reduce((sum, text) => sum + parseInt(text), 0)).toBe(70_000);
  });
});
