import { describe, expect, it } from 'vitest';
import { absorptionCurves } from '../../src/science/physics/lab/absorption';
import { angleCurves } from '../../src/science/physics/lab/angles';
import { labValues } from '../../src/science/physics/lab/inputs';
import { sensitivitiesOf } from '../../src/science/physics/lab/sensitivity';
import { spectrumOf } from '../../src/science/physics/lab/spectrum';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { bothPols, scene } from './support';

const labScene = (inputs, model) => ({
  values: labValues(inputs),
  model: resolveModel({ ...model, exact: true }),
});
const tbOf = (values, eiaDeg) =>
  simulateTb(bothPols([23.8], eiaDeg), scene(values), resolveModel({ exact: true })).map(([tbK]) => tbK);

describe('the Model lab', () => {
  it('starts from the defaults of simulate, and splits Tb into three positive terms', () => {
    const { channels, curves, validGhz } = spectrumOf(labScene(), bothPols([23.8]));
    expect(channels.map(({ tbK }) => tbK)).toEqual(tbOf({}));
    expect(
      curves.H.every(
        ({ upwellingK, surfaceK, reflectedK }) => Math.min(upwellingK, surfaceK, reflectedK) > -1e-3,
      ),
    ).toBe(true);
    expect([curves.V[0].ghz, curves.V.at(-1).ghz, ...validGhz]).toEqual([1, 200, 6.5, 89]);
  });

  it('shows the closed form at its own frequencies only', () => {
    const { curves, continuous } = spectrumOf(labScene({}, { atmosphere: 'WM2000' }), []);
    expect([curves.V.length, continuous]).toEqual([8, false]);
  });

  it('draws Tb against angle', () => {
    const { eiaDeg, tbK } = angleCurves(labScene({ windMs: 12 }), 23.8);
    expect([tbK.V[eiaDeg.indexOf(40)], tbK.H[eiaDeg.indexOf(40)]]).toEqual(tbOf({ windMs: 12 }, 40));
  });

  it('has layers that add up to the transmittance', () => {
    const setting = labScene({ eiaDeg: 0 }, { preset: 'radtb-2008' });
    const { zKm, absorptionNpKm, ghz, opacityNp } = absorptionCurves(setting, 24);
    const byHeight = Object.values(absorptionNpKm).flatMap((layers) =>
      layers.map((npKm, at) => npKm * (zKm[at + 1] - zKm[at])),
    );
    const byAbsorber = Object.values(opacityNp).map((spectrum) => spectrum[ghz.indexOf(24)]);
    const [{ tau }] = spectrumOf(setting, bothPols([24])).channels;
    for (const parts of [byHeight, byAbsorber])
      expect(parts.reduce((sum, np) => sum + np)).toBeCloseTo(-Math.log(tau), 10);
  });

  it('gives sensitivities that predict a whole step, also at the end of a range', () => {
    const { rows } = sensitivitiesOf(labScene({ cloudMm: 0 }), bothPols([23.8]));
    const changeOf = (wanted) => rows.find(({ name }) => name === wanted).changeK[1];
    const stepOf = (values) => tbOf({ cloudMm: 0, ...values })[1] - tbOf({ cloudMm: 0 })[1];
    expect(changeOf('vapourMm')).toBeCloseTo(stepOf({ vapourMm: 31 }), 1);
    expect(changeOf('cloudMm')).toBeCloseTo(stepOf({ cloudMm: 0.01 }), 2);
    expect(changeOf('airTempK')).toBeCloseTo(stepOf({ airTempK: 289.15 }), 2);
  });
});
