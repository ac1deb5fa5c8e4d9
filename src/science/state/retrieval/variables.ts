/** What is fitted, and what is believed about the ocean before its Tb is seen. */

/** `nudge` is the step for derivatives; a fit has settled when every change is below `settled`. */
export const VARIABLES = [
  { name: 'sstC', low: -2, high: 34, mean: 17, spread: 15, nudge: 0.5, settled: 0.3 },
  { name: 'windMs', low: 0, high: 35, mean: 7.5, spread: 6, nudge: 0.3, settled: 0.2 },
  { name: 'vapourMm', low: 0, high: 80, mean: 28, spread: 30, nudge: 0.5, settled: 0.3 },
  { name: 'cloudMm', low: 0, high: 2, mean: 0.05, spread: 0.3, nudge: 0.005, settled: 0.004 },
] as const;

export type Variable = (typeof VARIABLES)[number]['name'];
export type OceanState = Record<Variable, Float64Array>;

/** The table as the WebAssembly steps read it: see places.ts. */
export const PRIOR = (['low', 'high', 'mean', 'spread', 'settled'] as const).flatMap((key) =>
  VARIABLES.map((variable) => variable[key]),
);

export function oceanState(column: (variable: number) => Float64Array): OceanState {
  return Object.fromEntries(VARIABLES.map(({ name }, variable) => [name, column(variable)])) as OceanState;
}
