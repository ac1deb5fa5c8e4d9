import { beforeAll, describe, expect, test } from 'vitest';
import { calibrate, isNearVapourLine } from '../analysis/calibrating';
import { rms } from '../methods/trial';
import { addGfs, addGranules, constellationTruthK } from '../support/constellation';
import { lacksShared } from '../support/shared';

describe.skipIf(lacksShared)('in the shared world that is not the model’s', () => {
  const rows = {};
  beforeAll(async () => {
    const labels = {};
    for (const name of ['GMI', 'AMSR2', 'SSMIS', 'MHS'])
      labels[name] = await addGranules('constellation', new RegExp(`\\.${name}\\.`));
    const calibrateEach = async () => {
      const found = [];
      for (const sensor of ['AMSR2', 'SSMIS', 'MHS']) {
        const truthK = constellationTruthK(sensor);
        const run = await calibrate({ reference: labels.GMI, target: labels[sensor], eiaUncertaintyDeg: 0 });
        expect(run.channels.map(({ name }) => name).sort()).toEqual(Object.keys(truthK).sort());
        found.push(...run.channels.map((one) => ({ ...one, sensor, errorK: one.deltaK - truthK[one.name] })));
      }
      return found;
    };
    rows.alone = await calibrateEach();
    await addGfs();
    rows.analysed = await calibrateEach();
  }, 600_000);

  const ofImagers = (all) => all.filter(({ sensor, ghz }) => sensor !== 'MHS' && ghz < 100);
  const beyond = (all, valueK, limitK) =>
    all
      .filter((row) => !(Math.abs(valueK(row)) <= limitK(row)))
      .map((row) => `${row.sensor} ${row.name}: ${valueK(row)}`);
  const error = ({ errorK }) => errorK;
  const sigma = ({ uncertaintyK }) => uncertaintyK;

  test('with the analysis, the imagers are within 0.15 K, and 0.3 K at the vapour line', () => {
    expect(beyond(ofImagers(rows.analysed), error, (row) => (isNearVapourLine(row) ? 0.3 : 0.15))).toEqual(
      [],
    );
  });

  test('with Tb alone, the imagers are within 0.35 K', () => {
    expect(beyond(ofImagers(rows.alone), error, () => 0.35)).toEqual([]);
  });

  test('σ is small, covers the errors, and is not padded', () => {
    const imagers = ofImagers(rows.analysed);
    expect(beyond(imagers, sigma, (row) => (isNearVapourLine(row) ? 0.5 : 0.2))).toEqual([]);
    for (const all of [imagers, rows.analysed, rows.alone])
      expect(beyond(all, error, (row) => 2 * sigma(row)).length).toBeLessThanOrEqual(0.1 * all.length);
    expect(rms(imagers.map((row) => error(row) / sigma(row)))).toBeGreaterThanOrEqual(0.35);
  });

  test('without an analysis, a channel that sees above the reference says how little is known', () => {
    const [alone, analysed] = [rows.alone, rows.analysed].map((all) =>
      all.filter(({ name }) => name === '183.31+-1H'),
    );
    expect(alone).toHaveLength(2);
    for (const [at, row] of alone.entries()) {
      expect(sigma(row)).toBeGreaterThan(3 * sigma(analysed[at]));
      expect(row.advice).toMatch(/vapour profile.*weather analysis/);
    }
  });
});
