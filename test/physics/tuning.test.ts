import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/science/numerics/random';
import { resolveModel } from '../../src/science/physics/model';
import { takeScenes } from '../../src/science/physics/scenes';
import { simulate, simulateTb } from '../../src/science/physics/simulate';
import { classMask, parseClasses } from '../../src/science/physics/tuning/classes';
import { plotChannel, scoreChannels, selectRows } from '../../src/science/physics/tuning/evaluation';
import { fitCorrections } from '../../src/science/physics/tuning/fit';
import { heldOutMask } from '../../src/science/physics/tuning/pixels';
import { buildResponse, residualsK } from '../../src/science/physics/tuning/response';
import {
  correctedVapourMm,
  NO_CORRECTIONS,
  surfaceCorrectionCurve,
} from '../../src/science/physics/tuning/tuning';
import { makeTuning, parseTuningFile } from '../../src/science/physics/tuning/tuning-file';
import { bothPols, oceanWeather, scene, worst } from './support';

const CHANNELS = bothPols([6.8, 10.7, 18.7, 23.8, 37]);
const plantedK = (channel, sstC) =>
  0.3 * channel - 1 + 0.08 * sstC - (channel % 2 ? 0.004 : 0.001) * sstC ** 2;
const plantedMm = (mm) => 0.5 + 0.12 * mm - 0.004 * mm ** 2 + 3e-5 * mm ** 3;

/** Errors are planted without the tuning's own code: in the vapour input, and as τ F(SST). */
function plantedPixels(preset, count = 6000) {
  const model = resolveModel({ preset });
  const scenes = oceanWeather(count);
  const wetter = { ...scenes, vapourMm: scenes.vapourMm.map((mm) => mm + plantedMm(mm)) };
  const random = seededRandom(3);
  // The dissertation's subset is dry, so it has no warm water, and its F(SST) can only be level there.
  const warmestC = preset === 'current' ? 30 : 23.4;
  const tbK = CHANNELS.map((channel, at) => {
    const { tb, tau } = simulate(
      [channel],
      preset === 'current' || channel.ghz > 20 ? wetter : scenes,
      model,
    );
    return tb[0].map(
      (value, row) =>
        value + tau[0][row] * plantedK(at, Math.min(warmestC, scenes.sstC[row])) + random.normal(0, 0.3),
    );
  });
  const pixels = { channels: CHANNELS, tbK, scenes };
  return { model, pixels, response: buildResponse(pixels, model) };
}

const tuningOf = (corrections, model = {}) =>
  makeTuning({ name: 'Test', sensor: 'WindSat', simulated: true, model, ...corrections });

const HAND_MADE = {
  scheme: 'current',
  surface: [10, 18, 37].map((ghz, at) => ({
    ghz,
    pol: 'V',
    coefficientsK: [[1, 3, -2][at], 1, 0.5],
    rangeC: [0, 30],
  })),
  vapour: { coefficientsMm: [3, 1, 0, 0], rangeMm: [5, 60] },
};

describe.each(['current', 'radtb-2008'])('a fit under %s', (preset) => {
  const { model, pixels, response } = plantedPixels(preset);
  const { corrections, warnings } = fitCorrections(pixels, response, preset);

  it('recovers a planted F(SST) and vapour error', () => {
    expect(warnings).toEqual([]);
    const surfaceErrors = CHANNELS.flatMap(({ ghz, pol }, at) =>
      [2, 10, 20].map((sstC) => surfaceCorrectionCurve(corrections, ghz, pol)(sstC) - plantedK(at, sstC)),
    );
    expect(worst(surfaceErrors)).toBeLessThan(0.15);
    expect(
      worst([8, 20, 35, 55].map((mm) => correctedVapourMm(corrections, mm) - mm - plantedMm(mm))),
    ).toBeLessThan(0.25);
  });

  it('shows the residuals that the tuned model really leaves', () => {
    const tuned = simulateTb(CHANNELS, pixels.scenes, resolveModel({}, tuningOf(corrections, { preset })));
    const shown = residualsK(pixels, response, corrections);
    expect(
      worst(
        tuned.flatMap((column, at) =>
          [...column].map((tbK, row) => pixels.tbK[at][row] - tbK - shown[at][row]),
        ),
      ),
    ).toBeLessThan(0.03);
  });

  it('never sees the held-out pixels', () => {
    const heldOut = heldOutMask(pixels.scenes.sstC.length);
    const spoilt = {
      ...pixels,
      tbK: pixels.tbK.map((column) => column.map((tbK, row) => tbK + 40 * heldOut[row])),
    };
    expect(fitCorrections(spoilt, buildResponse(spoilt, model), preset).corrections).toEqual(corrections);
  });

  it('is scored and plotted before and after', () => {
    const residuals = {
      before: residualsK(pixels, response, NO_CORRECTIONS),
      after: residualsK(pixels, response, corrections),
    };
    const rows = selectRows(pixels, { pixels: 'held-out', classes: 'XLXL' });
    const score = scoreChannels(pixels, residuals, rows)[7];
    expect(score.beforeMeanK).toBeGreaterThan(2);
    expect([score.afterMeanK, score.afterStdK - 0.3].every((value) => Math.abs(value) < 0.06)).toBe(true);
    const { histogram, against } = plotChannel(pixels, residuals, rows, 7);
    expect(histogram.after.reduce((sum, count) => sum + count)).toBe(rows.length);
    expect(Math.max(...against.vapourMm.centres)).toBeLessThan(20);
    expect(against.windMs.after.reduce((sum, { n, mean }) => sum + n * mean, 0) / rows.length).toBeCloseTo(
      score.afterMeanK,
      6,
    );
  });
});

describe('a fit', () => {
  it('bears a few pixels of undetected rain', () => {
    const { pixels, response } = plantedPixels('current', 3000);
    const rainy = {
      ...pixels,
      tbK: pixels.tbK.map((column) => column.map((tbK, row) => tbK + (row % 30 ? 0 : 25))),
    };
    const curve = surfaceCorrectionCurve(fitCorrections(rainy, response, 'current').corrections, 37, 'H');
    expect(Math.abs(curve(15) - plantedK(9, 15))).toBeLessThan(0.15);
  });

  it('does not bend to errors that whole stretches of track share', () => {
    const scenes = oceanWeather(1200);
    const order = [...scenes.sstC.keys()].sort((a, b) => scenes.sstC[a] - scenes.sstC[b]);
    const track = takeScenes(scenes, order);
    const random = seededRandom(5);
    const cloudErrorsMm = Array.from({ length: 12 }, () => random.normal(0, 0.02));
    const cloudMm = track.cloudMm.map((mm, row) => mm + 0.05 + cloudErrorsMm[Math.floor(row / 100)]);
    const model = resolveModel();
    const pixels = {
      channels: CHANNELS,
      tbK: simulateTb(CHANNELS, { ...track, cloudMm }, model),
      scenes: track,
    };
    const { corrections, warnings } = fitCorrections(pixels, buildResponse(pixels, model), 'current');
    expect(warnings).toEqual([]);
    expect(worst(corrections.vapour.coefficientsMm)).toBeLessThan(3);
  });

  it('refuses too few pixels', () => {
    const { pixels, response } = plantedPixels('current', 15);
    expect(() => fitCorrections(pixels, response, 'current')).toThrow('Add more files');
  });

  it('holds out a quarter of the track, in six stretches', () => {
    expect(heldOutMask(240).join('')).toBe(`${'0'.repeat(20)}${'1'.repeat(10)}${'0'.repeat(10)}`.repeat(6));
  });
});

describe('corrections', () => {
  const jumpAt = (ghz, scheme) => {
    const [[below], [above]] = simulateTb(
      [ghz - 1e-6, ghz + 1e-6].map((at) => ({ ghz: at, pol: 'V', eiaDeg: 53 })),
      scene(),
      resolveModel({ exact: true }, tuningOf({ ...HAND_MADE, scheme })),
    );
    return above - below;
  };

  it('step at 20 GHz under radtb-2008 only', () => {
    expect(jumpAt(20, 'radtb-2008')).toBeGreaterThan(1);
    expect(Math.abs(jumpAt(20, 'current'))).toBeLessThan(1e-3);
  });

  it('have no corner in frequency under current, and are linear under radtb-2008', () => {
    const at = (ghz, scheme = 'current') => surfaceCorrectionCurve({ ...HAND_MADE, scheme }, ghz, 'V')(15);
    for (const ghz of [10, 18, 37])
      expect(Math.abs(at(ghz + 1e-3) - 2 * at(ghz) + at(ghz - 1e-3))).toBeLessThan(1e-6);
    expect(at(12, 'radtb-2008')).toBeCloseTo(1.5, 12);
  });

  it('are constant beyond the fitted frequencies, SST and vapour', () => {
    expect(surfaceCorrectionCurve(HAND_MADE, 90, 'V')(34)).toBe(
      surfaceCorrectionCurve(HAND_MADE, 37, 'V')(30),
    );
    expect(correctedVapourMm(HAND_MADE, 75) - 75).toBeCloseTo(4, 12);
  });

  it('bring their own model unless a preset is named, and warn of another', () => {
    const tuning = tuningOf(HAND_MADE, { gases: 'R98' });
    expect(resolveModel({ tuning: tuning.id }, tuning).gases).toBe('R98');
    const other = resolveModel({ preset: 'current', tuning: tuning.id }, tuning);
    expect(simulate(CHANNELS, scene(), other).warnings.join()).toMatch(/other settings of gases, cloud/);
  });
});

describe('a tuning file', () => {
  const tuning = tuningOf(HAND_MADE);

  it('survives JSON, with an id that follows its content and not its name', () => {
    expect(parseTuningFile(JSON.parse(JSON.stringify(tuning)))).toEqual(tuning);
    expect(parseTuningFile({ ...tuning, name: 'Other' }).id).toBe(tuning.id);
    expect(parseTuningFile({ ...tuning, sensor: 'TMI' }).id).not.toBe(tuning.id);
  });

  it('asks for a newer Tiepoint when it is from one', () =>
    expect(() => parseTuningFile({ ...tuning, version: 2 })).toThrow('newer Tiepoint'));

  it('is refused in plain words, or gives finite Tb, whatever a field is changed to', () => {
    const fields = fc.constantFrom(
      'format',
      'version',
      'name',
      'sensor',
      'simulated',
      'model',
      'scheme',
      'surface',
      'vapour',
    );
    const property = fc.property(fields, fc.jsonValue({ maxDepth: 2 }), (field, value) => {
      let parsed;
      try {
        parsed = parseTuningFile({ ...tuning, [field]: value });
      } catch (error) {
        return ['bad-option', 'newer-version'].includes(error.code);
      }
      return Number.isFinite(simulateTb(bothPols([18.7]), scene(), resolveModel({}, parsed))[0][0]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('the classes of Table 4.5', () => {
  it('read the notation', () => expect(parseClasses(' (ml)X h L')).toEqual(['LM', 'LMH', 'H', 'L']));

  it.each(['', 'XXX', 'XXXXX', '(LM', 'XX()XX', 'XXXQ'])('refuse "%s"', (text) =>
    expect(() => parseClasses(text)).toThrow('as in (LM)XXL'),
  );

  it('put each limit in the outer class', () => {
    const state = {
      windMs: [4, 4.1, 8, NaN],
      vapourMm: [0, 0, 0, 0],
      sstC: [0, 0, 0, 0],
      cloudMm: Float32Array.of(0.1, 0.1, 0.1, 0.1),
    };
    expect(['LXXL', 'MXXL', 'HXXL'].map((text) => classMask(state, text).join(''))).toEqual([
      '1000',
      '0100',
      '0010',
    ]);
  });
});
