import { inverse } from 'ml-matrix';
import { PIVOT_EIA_DEG } from './coverage';

/** The sea model's table of scattered sky has a node here, so Tb has a corner that no parabola follows to 0.1 K. */
export const CORNER_EIA_DEG = 55;

export const ANGLE_NODES_DEG = [50, PIVOT_EIA_DEG, CORNER_EIA_DEG, 56.5];

/** What the angle coefficients multiply: a second-order series about 53.2°, and a change of slope at the corner. */
export function angleTerms(eiaDeg: number): number[] {
  const offsetDeg = eiaDeg - PIVOT_EIA_DEG;
  return [1, offsetDeg, offsetDeg ** 2, Math.max(0, eiaDeg - CORNER_EIA_DEG)];
}

/** [term][node]: from Tb at the nodes to the coefficients. */
export const ANGLE_WEIGHTS = inverse(ANGLE_NODES_DEG.map(angleTerms)).to2DArray();
