import { predictorFor } from '../../src/science/methods/predictors';
import { randomStates } from '../../src/science/methods/random-scenes';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { CATALOGUE } from '../../src/science/sensors/catalogue';

export const MODEL = resolveModel();
export const EXACT = resolveModel({ exact: true });
export const MILD_OCEAN = { lowestSstC: 5, highestSstC: 31, highestWindMs: 15, highestCloudMm: 0.25 };

export const channel = (ghz, pol, eiaDeg = 53.2, extra = {}) => ({
  name: `${ghz}${pol}`,
  ghz,
  pol,
  eiaDeg,
  ...extra,
});

export const sensor = (name, keep = ({ ghz }) => ghz < 41 || (ghz > 80 && ghz < 92)) =>
  CATALOGUE.find((instrument) => instrument.name === name).channels.filter(keep);
export const below40 = ({ ghz }) => ghz < 40;

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

/** Predicts from line-by-line Tb, and gives each channel's errors against line-by-line Tb by name. */
export async function trial(method, from, to, { scenes = randomStates(60, 7, MILD_OCEAN), ...rest } = {}) {
  const truth = { ...(rest.model ?? MODEL), exact: true };
  const tb = simulateTb(from, scenes, truth);
  const prediction = await predictorFor(method).predict({ from, to, tb, scenes, model: MODEL, ...rest });
  const expected = simulateTb(to, scenes, truth);
  const byName = (value) =>
    Object.fromEntries(to.map(({ name }, at) => [name, value(prediction.channels[at], at)]));
  return {
    warnings: prediction.warnings,
    channels: byName((predicted) => predicted),
    errors: byName(({ tbK }, at) => tbK.map((value, row) => value - expected[at][row])),
  };
}
