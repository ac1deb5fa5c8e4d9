import type { Column } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import type { Channel, Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import type { Polarisation } from '../../sensors/channel';
import { powersOf, weightedSum } from './polynomial';

/** Columns [j][i], a row per scene, such that Tb = Σ c · (f − centre)^i · angleTerms(θ)[j]. */
export type Coefficients = Column[][];

/** A Taylor series in frequency and angle for one stretch of the spectrum, and how to fit it. */
export interface Series {
  pol: Polarisation;
  lowGhz: number;
  highGhz: number;
  centreGhz: number;
  /** Where the model must be run. */
  nodes: Channel[];
  /** From Tb as [node][scene]. It is linear, so the mean Tb of many scenes gives their mean coefficients. */
  fit(tb: Column[]): Coefficients;
}

export function coefficientName(frequencyPower: number, angleTerm: number): string {
  return `c${frequencyPower}_${angleTerm}`;
}

export function namedCoefficients(coefficients: Coefficients): [name: string, column: Column][] {
  return coefficients.flatMap((columns, j) =>
    columns.map((column, i): [string, Column] => [coefficientName(i, j), column]),
  );
}

/** `tb` follows the nodes of all the series, in order. */
export function fitEach(series: Series[], tb: Column[]): Coefficients[] {
  const rest = [...tb];
  return series.map(({ nodes, fit }) => fit(rest.splice(0, nodes.length)));
}

/** The coefficients of each series, fitted to each scene's own atmosphere and sea. */
export function fitToScenes(series: Series[], scenes: Scenes, model: ResolvedModel): Coefficients[] {
  const nodes = series.flatMap((one) => one.nodes);
  return fitEach(series, simulateTb(nodes, scenes, model));
}

/** The series summed at `ghz`: Tb at 53.2°, then the coefficient of each further angle term. */
export function sumAt(ghz: number, { centreGhz }: Series, coefficients: Coefficients): Float64Array[] {
  return coefficients.map((columns) => weightedSum(powersOf(ghz - centreGhz, columns.length - 1), columns));
}
