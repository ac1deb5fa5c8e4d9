import type { Levels } from '../atmosphere/levels';
import { airAtLevels, layerOpacities, type Opacities } from '../atmosphere/line-by-line';
import { sceneLevels } from '../atmosphere/scene-levels';
import { sceneBlock } from '../scene-block';
import { correctedVapourMm, correctsVapourAt } from '../tuning/tuning';
import { modelWarnings } from '../warnings';
import { labCall, SPECTRUM_GHZ, type LabScene } from './scene';

export type Absorbers = Record<keyof Opacities, number[]>;

export interface AbsorptionCurves {
  ghz: number[];
  /** Of the whole column, straight up. */
  opacityNp: Absorbers;
  /** The faces of the layers, from the surface up. */
  zKm: number[];
  /** Each layer's mean, at the chosen frequency. */
  absorptionNpKm: Absorbers;
  warnings: string[];
}

function byAbsorber(values: (absorber: keyof Opacities) => number[]): Absorbers {
  return { dry: values('dry'), vapour: values('vapour'), liquid: values('liquid') };
}

export function absorptionCurves({ values, model }: LabScene, chosenGhz: number): AbsorptionCurves {
  const { tuning } = model;
  const levelsWith = (vapourMm: number): Levels =>
    sceneLevels(sceneBlock(labCall([], [{ ...values, vapourMm }])[1]), 0, model) as Levels;
  const given = levelsWith(values.vapourMm);
  const tuned = tuning ? levelsWith(correctedVapourMm(tuning, values.vapourMm)) : given;
  const air = airAtLevels(given, model);
  const opacitiesAt = (ghz: number): Opacities =>
    layerOpacities(ghz, tuning && correctsVapourAt(tuning, ghz) ? tuned : given, air, model);

  const spectrum = SPECTRUM_GHZ.map(opacitiesAt);
  const chosen = opacitiesAt(chosenGhz);
  const { zKm, count } = given;
  const tops = [...Array(count).keys()].filter((level) => zKm[level] > zKm[level - 1]);
  const warnings = modelWarnings(...labCall([{ ghz: chosenGhz, pol: 'V' }], [values]), {
    ...model,
    atmosphere: 'layered',
  });
  if (model.atmosphere !== 'layered')
    warnings.push('The closed-form atmosphere has no layers, so the layered one is shown.');
  return {
    ghz: SPECTRUM_GHZ,
    opacityNp: byAbsorber((name) => spectrum.map((layers) => layers[name].reduce((sum, np) => sum + np))),
    zKm: [zKm[0], ...tops.map((level) => zKm[level])],
    absorptionNpKm: byAbsorber((name) =>
      tops.map((level) => chosen[name][level] / (zKm[level] - zKm[level - 1])),
    ),
    warnings,
  };
}
