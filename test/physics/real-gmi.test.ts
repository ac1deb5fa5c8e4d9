// Real GMI pixels beside ERA5 and a radar's verdict. docs/model.md and docs/match-ups.md print these figures.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { leastGapK, rainTestsOf } from '../../src/science/collocation/rain-tests';
import { DEFAULT_SCREENS } from '../../src/science/collocation/screen-settings';
import { quantile } from '../../src/science/numerics/moments';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { findInstrument } from '../../src/science/sensors/catalogue';
import { prevailingWind } from '../../src/science/state/prevailing-winds';
import { mean } from '../methods/trial';
import { lacksShared, sharedPath } from '../support/shared';

const GMI = findInstrument('GMI').channels.map((one) => ({ ...one, eiaDeg: one.ghz < 100 ? 52.8 : 49.2 }));

/** The rows of a manual's table whose first cell is one of `names`, as numbers by that name. */
function printedRows(page, heading, names) {
  const section = readFileSync(`docs/${page}.md`, 'utf8').split(heading)[1];
  const rows = section.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  return names.map((name) =>
    rows
      .find((cells) => cells[1] === name)
      .slice(2, -1)
      .map((cell) => parseFloat(cell.replace('−', '-'))),
  );
}

describe.skipIf(lacksShared)('real GMI pixels', () => {
  let pixels;
  beforeAll(() => {
    const text = gunzipSync(readFileSync(sharedPath('samples', 'records', 'gmi_era5.csv.gz'))).toString();
    const transformHeader = (name) => name.replace(/^tb_/, '').replace('.0', '');
    pixels = Papa.parse(text, {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
      transformHeader,
    }).data;
  });

  const dropped = (rows, gaps, limitK) => {
    const gapsK = leastGapK(gaps, ({ name }) => Float32Array.from(rows, (row) => row[name]));
    return rows.filter((_, row) => gapsK[row] < limitK);
  };
  const byPolarisation = (rows) =>
    dropped(rows, rainTestsOf(GMI).polarisation, DEFAULT_SCREENS.minPolarisationK);
  const byScattering = (rows) =>
    dropped(rows, rainTestsOf(GMI.filter(({ ghz }) => ghz > 80)).scattering, DEFAULT_SCREENS.minScatteringK);

  it('differ from the model as the manual says', () => {
    const rainy = new Set(byPolarisation(pixels));
    const clear = pixels.filter(
      (row) => row.precip === 'none' && row.cloud_mm < 0.05 && row.sst_k > 275 && !rainy.has(row),
    );
    const column = (read) => Float64Array.from(clear, read);
    const scenes = {
      sstC: column((row) => row.sst_k - 273.15),
      windMs: column((row) => row.wind_ms),
      vapourMm: column((row) => row.vapour_mm),
      cloudMm: column((row) => row.cloud_mm),
      airTempK: column((row) => row.t2m_k),
      latDeg: column((row) => row.lat),
      month: column((row) => row.month),
    };
    const found = simulateTb(GMI, scenes, resolveModel()).map((tbK, at) => {
      const residualsK = column((row, index) => row[GMI[at].name] - tbK[index]);
      const [low, median, high] = [0.16, 0.5, 0.84].map((share) => quantile(residualsK, share));
      return [median, (high - low) / 2];
    });
    expect([found.length, clear.length]).toEqual([13, 2644]);
    const printed = printedRows(
      'model',
      '## Against real observations',
      GMI.map(({ name }) => name),
    );
    expect(found).toEqual(printed.map((row) => row.map((value) => expect.closeTo(value, 1))));
  });

  it('are screened for rain as the manual says', () => {
    const found = [byPolarisation, byScattering].map((screen) =>
      ['rain', 'snow', 'none'].map((verdict) => {
        const rows = pixels.filter(({ precip }) => precip === verdict);
        return Math.round((100 * screen(rows).length) / rows.length);
      }),
    );
    expect(found).toEqual(
      printedRows('match-ups', '### How well rain is found', ['Polarisation', 'Scattering']),
    );
  });

  it('blow as the prevailing winds say, more than half-way to knowing the mean of each belt', () => {
    const belts = Array.from({ length: 12 }, (_, belt) => {
      const rows = pixels.filter(({ lat, wind_ms }) => Math.floor((lat + 60) / 10) === belt && wind_ms > 1);
      const eastward = mean(rows.map(({ u10_ms, wind_ms }) => u10_ms / wind_ms));
      return [eastward, eastward - mean(rows.map(({ lat }) => prevailingWind(lat)[0]))];
    });
    const [without, left] = [0, 1].map((at) => Math.hypot(...belts.map((belt) => belt[at])));
    expect(left).toBeLessThan(0.5 * without);
  });
});
