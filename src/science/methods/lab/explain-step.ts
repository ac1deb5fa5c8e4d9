import { TiepointError } from '../../errors';
import { simulateTb } from '../../physics/simulate';
import { angleTerms } from '../taylor/angle-terms';
import { HIGHEST_EIA_DEG, LOWEST_EIA_DEG, PIVOT_EIA_DEG, seriesBandOf } from '../taylor/coverage';
import { historicalSeries } from '../taylor/historical-fits';
import { weightedSum } from '../taylor/polynomial';
import { segmentAt, segmentSeries } from '../taylor/segments';
import { fitToScenes, sumAt } from '../taylor/series';
import { sensorSteps, type ChannelStep } from './sensor-steps';
import { errorsByOrder, spectrumFit, type Expansion, type Spectrum } from './spectrum-fit';
import { sceneOf, type OneState, type Study } from './study';

const SPECTRUM_STEP_GHZ = 0.05;
const ANGLE_STEP_DEG = 0.25;

export interface StepExplanation {
  /** At 53.2°. `fitK` is NaN beyond the fit's nodes. */
  spectrum: { ghz: number[]; modelK: number[]; fitK: number[] };
  nodes: { ghz: number[]; modelK: number[] };
  expansions: Expansion[];
  /** The error of the frequency step when the series end at each order, from 0. */
  errorByOrderK: number[];
  keptOrder: number;
  /** The change of Tb from 53.2°, at the target's frequency. */
  angles: { eiaDeg: number[]; modelK: number[]; fitK: number[] };
  /** What the method itself makes of this state. */
  step: ChannelStep;
  warnings: string[];
}

function evenlySpaced(low: number, high: number, step: number): number[] {
  return Array.from({ length: Math.round((high - low) / step) + 1 }, (_, at) =>
    Number((low + at * step).toFixed(6)),
  );
}

function angleCurve(study: Study, state: OneState): StepExplanation['angles'] {
  const {
    method,
    model,
    to: [target],
  } = study;
  const series =
    method === 'taylor'
      ? segmentSeries(segmentAt(target.ghz, target.ghz), target.pol)
      : historicalSeries(method, target, target, []);
  const [fitted] = fitToScenes([series], sceneOf(state), model);
  const terms = sumAt(target.ghz, series, fitted);
  const eiaDeg = evenlySpaced(LOWEST_EIA_DEG, HIGHEST_EIA_DEG, ANGLE_STEP_DEG);
  const channels = [PIVOT_EIA_DEG, ...eiaDeg].map((deg) => ({
    ghz: target.ghz,
    pol: target.pol,
    eiaDeg: deg,
  }));
  const [pivotK, ...modelK] = simulateTb(channels, sceneOf(state), model).map(([tbK]) => tbK);
  return {
    eiaDeg,
    modelK: modelK.map((tbK) => tbK - pivotK),
    fitK: eiaDeg.map((deg) => weightedSum(angleTerms(deg).slice(1, terms.length), terms.slice(1))[0]),
  };
}

/** The step from the first of `from` to the first of `to`, laid open. The rest of `from` are nodes for `taylor-2008`. */
export async function explainStep(given: Study, state: OneState): Promise<StepExplanation> {
  const [[source], [target]] = [given.from, given.to];
  const band = seriesBandOf(source.ghz);
  if (!band || band !== seriesBandOf(target.ghz) || source.pol !== target.pol) {
    throw new TiepointError(
      'bad-option',
      'Give the source and the target one polarisation, and put both in 4–41 GHz or both in 80–92 GHz.',
    );
  }
  const study = { ...given, options: { ...given.options, sources: { [target.name]: source.name } } };
  const {
    steps: [step],
    warnings,
  } = await sensorSteps(study, state);
  if (step.reason) throw new TiepointError('unsuitable', step.reason);

  const spectrum: Spectrum = (frequenciesGhz) => {
    const channels = frequenciesGhz.map((ghz) => ({ ghz, pol: source.pol, eiaDeg: PIVOT_EIA_DEG }));
    return simulateTb(channels, sceneOf(state), study.model).map(([tbK]) => tbK);
  };
  const fit = spectrumFit(study, source, spectrum, band);
  const ghz = evenlySpaced(band.lowGhz, band.highGhz, SPECTRUM_STEP_GHZ);
  return {
    spectrum: { ghz, modelK: spectrum(ghz), fitK: ghz.map(fit.at) },
    nodes: { ghz: fit.nodesGhz, modelK: spectrum(fit.nodesGhz) },
    expansions: fit.expansions,
    errorByOrderK: errorsByOrder(fit, fit.at(target.ghz) - fit.at(source.ghz) - step.modelFrequencyStepK),
    keptOrder: fit.keptOrder,
    angles: angleCurve(study, state),
    step,
    warnings,
  };
}
