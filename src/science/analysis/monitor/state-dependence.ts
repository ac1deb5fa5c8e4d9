import { filled, takeRows } from '../../numerics/columns';
import { mean, moments } from '../../numerics/moments';
import { solveRidge } from '../../numerics/ridge';
import { STATE_VARIABLES, type OceanState } from '../../state/retrieval/variables';

/**
 * Takes out the part of the residuals that follows the state, so that a sample which moves to other seas does not pass
 * for a drift. That part is fitted within each of `periods` alone, where no change over time can enter it.
 */
export function atMeanState(residualK: Float64Array, state: OceanState, periods: number[][]): Float64Array {
  const rows = periods.flat();
  const terms = STATE_VARIABLES.flatMap((name) => {
    const { mean: centre, std } = moments(takeRows(state[name], rows));
    const scaled = state[name].map((value) => (value - centre) / std || 0);
    return [scaled, scaled.map((value) => value ** 2 - 1)];
  });
  const withinPeriods = (column: Float64Array): number[] =>
    periods.flatMap((members) => {
      const centre = mean(takeRows(column, members));
      return members.map((row) => column[row] - centre);
    });
  const slopesK = solveRidge(terms.map(withinPeriods), withinPeriods(residualK));
  const followingK = filled(residualK.length, 0).map((_, row) =>
    terms.reduce((sum, term, at) => sum + slopesK[at] * term[row], 0),
  );
  const meanK = mean(takeRows(followingK, rows));
  return residualK.map((valueK, row) => valueK - followingK[row] + meanK);
}
