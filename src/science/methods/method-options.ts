import type { MethodOptions } from './predictor';

export const REGRESSION_TERMS = { both: 'Tb and ln(285 − Tb)', linear: 'Tb', log: 'ln(285 − Tb)' } as const;
export const TAYLOR_COEFFICIENTS = {
  auto: 'Whichever is less work',
  tables: 'Interpolated between categories',
  scenes: 'Fitted to each scene',
} as const;

type Demand = [isMet: (value: unknown) => boolean, text: string];

const isText = (value: unknown): boolean => typeof value === 'string';
const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const keyOf = (choices: object): Demand => [
  (value) => Object.keys(choices).includes(value as string),
  `one of ${Object.keys(choices).join(', ')}`,
];
const BY_TARGET: Demand = [
  (value) => isRecord(value) && Object.values(value).every((name) => name === undefined || isText(name)),
  "reference channels by target channel, such as { '21.3V': '23.8V' }",
];

const DEMANDS: Record<keyof MethodOptions, Demand> = {
  sources: BY_TARGET,
  taylorCoefficients: keyOf(TAYLOR_COEFFICIENTS),
  secondSources: BY_TARGET,
  regressionTerms: keyOf(REGRESSION_TERMS),
  regressionChannels: [(value) => Array.isArray(value) && value.every(isText), 'a list of channel names'],
  regressionSeed: [Number.isInteger, 'a whole number'],
};

/** A misspelt option is refused, since ignoring it would give a result for other settings than were meant. */
export function checkMethodOptions(options: unknown = {}): void {
  if (!isRecord(options))
    throw new Error("Set methodOptions to an object, such as { regressionTerms: 'log' }.");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(DEMANDS, name)) {
      throw new Error(
        `There is no option methodOptions.${name}. Choose from: ${Object.keys(DEMANDS).join(', ')}.`,
      );
    }
    const [isMet, text] = DEMANDS[name as keyof MethodOptions];
    if (value !== undefined && !isMet(value)) throw new Error(`Set methodOptions.${name} to ${text}.`);
  }
}
