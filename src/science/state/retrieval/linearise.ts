import { splitEvenly } from '../../numerics/tables';
import { takeScenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { SIZE } from './places';
import { takeChannels, type Problem } from './problem';
import { oceanState, VARIABLES } from './variables';

/** Bounds the memory that the nudged copies of the scenes take. */
const ROWS_PER_RUN = 2048;

type Forward = Pick<Problem, 'channels' | 'state' | 'setting' | 'model'>;

/** [channel][turn][row]: as the rows are, then with each of `nudged` in turn. One run costs less than five. */
function simulateNudged(
  { channels, state, setting, model }: Forward,
  rows: Int32Array,
  nudged: number[],
): Float64Array[] {
  const repeated = new Int32Array(rows.length * (1 + nudged.length));
  for (let first = 0; first < repeated.length; first += rows.length) repeated.set(rows, first);
  const columns = splitEvenly(state, SIZE);
  const scenes = takeScenes({ ...setting, ...oceanState((variable) => columns[variable]) }, repeated);
  nudged.forEach((variable, turn) => {
    const { name, nudge } = VARIABLES[variable];
    const values = scenes[name] as Float64Array;
    for (let at = 0; at < rows.length; at++) values[(turn + 1) * rows.length + at] += nudge;
  });
  return simulateTb(takeChannels(channels, repeated), scenes, model);
}

/**
 * The Tb of `rows`, as [channel][row]. Writes its derivatives for the `wanted` variables (a bit each) into
 * `jacobians`, which is laid out as [scene][channel][variable].
 */
export function linearise(
  problem: Forward,
  rows: Int32Array,
  wanted: number,
  jacobians: Float64Array,
): Float64Array {
  const nudged = [...VARIABLES.keys()].filter((variable) => wanted & (1 << variable));
  const stride = problem.channels.length * SIZE;
  const simulatedK = new Float64Array(problem.channels.length * rows.length);
  for (let first = 0; first < rows.length; first += ROWS_PER_RUN) {
    const part = rows.subarray(first, first + ROWS_PER_RUN);
    simulateNudged(problem, part, nudged).forEach((tbK, channel) => {
      simulatedK.set(tbK.subarray(0, part.length), channel * rows.length + first);
      nudged.forEach((variable, turn) => {
        const [{ nudge }, from, offset] = [
          VARIABLES[variable],
          (turn + 1) * part.length,
          channel * SIZE + variable,
        ];
        for (let at = 0; at < part.length; at++)
          jacobians[part[at] * stride + offset] = (tbK[from + at] - tbK[at]) / nudge;
      });
    });
  }
  return simulatedK;
}
