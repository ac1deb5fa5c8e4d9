import type { Column } from '../../numerics/columns';
import { SIZE, VARIABLES } from './variables';

/**
 * Writes the derivatives of Tb for the `wanted` variables (a bit each) into `jacobians`, which is laid out as
 * [scene][channel][variable]. `state` and `tbK` have an entry for each of `rows`.
 */
export function fillJacobians(
  jacobians: Float64Array,
  rows: Column,
  wanted: number,
  at: { state: Float64Array[]; tbK: Float64Array[]; forward(state: Float64Array[]): Float64Array[] },
): void {
  const stride = at.tbK.length * SIZE;
  VARIABLES.forEach(({ nudge }, variable) => {
    if (!(wanted & (1 << variable))) return;
    const nudged = at.state[variable].map((value) => value + nudge);
    at.forward(at.state.with(variable, nudged)).forEach((tbK, channel) => {
      const [base, offset] = [at.tbK[channel], channel * SIZE + variable];
      for (let i = 0; i < rows.length; i++) jacobians[rows[i] * stride + offset] = (tbK[i] - base[i]) / nudge;
    });
  });
}
