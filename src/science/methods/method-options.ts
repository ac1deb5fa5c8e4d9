import * as v from 'valibot';
import { byName, finiteNumber, keyIn, oneOf, optionsOf, type Schema } from '../options/schema';
import { METHODS } from './methods';
import type { MethodOptions } from './predictor';

export const REGRESSION_TERMS = { both: 'Tb and ln(285 − Tb)', linear: 'Tb', log: 'ln(285 − Tb)' } as const;
export const TAYLOR_COEFFICIENTS = {
  auto: 'Whichever is less work',
  tables: 'Interpolated between categories',
  scenes: 'Fitted to each scene',
} as const;

const BY_TARGET = byName(
  v.string('the name of a reference channel'),
  "reference channels by target channel, such as { '21.3V': '23.8V' }",
);

export const METHOD = oneOf(METHODS.map(({ id }) => id));

export const METHOD_OPTIONS: Schema<MethodOptions> = optionsOf({
  sources: v.optional(BY_TARGET),
  taylorCoefficients: v.optional(keyIn(TAYLOR_COEFFICIENTS)),
  secondSources: v.optional(BY_TARGET),
  regressionTerms: v.optional(keyIn(REGRESSION_TERMS)),
  regressionChannels: v.optional(v.array(v.string('a channel name'), 'a list of channel names')),
  regressionSeed: v.optional(finiteNumber('a whole number', Number.isInteger)),
});
