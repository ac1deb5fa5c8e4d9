import type { RunChannel, ToleranceStep } from '../../calibration/run';
import { summariseChannels } from '../../calibration/summary';
import { toleranceSweep } from '../../calibration/tolerance-sweep';
import { uncertaintyBudget, type Budget, type Trials } from './budget';
import { lastLeg, type Outcome } from './term';
import { carryOut, firstLegOf } from './variants';

export interface Assessed extends Omit<Budget, 'channels'> {
  channels: RunChannel[];
  tolerances: ToleranceStep[];
}

async function assess(run: Outcome, tolerances: ToleranceStep[][], known?: Trials): Promise<Assessed> {
  const budget = await uncertaintyBudget({ ...run, tolerances }, known);
  const channels = summariseChannels(lastLeg(run), budget.channels);
  return { ...budget, channels, tolerances: tolerances[tolerances.length - 1] };
}

const sweeps = ({ legs, estimation }: Outcome): ToleranceStep[][] =>
  legs.map((leg) => toleranceSweep(leg, estimation.settings));

/** The whole run, and each leg on its own: a second one against the transfer standard as it was observed. */
export async function assessRun(run: Outcome): Promise<{ whole: Assessed; alone: Assessed[] }> {
  const tolerances = sweeps(run);
  const whole = await assess(run, tolerances);
  if (run.legs.length === 1) return { whole, alone: [whole] };
  const first = await assess(firstLegOf(run), [tolerances[0]], whole.firstLegTrials);
  const second = await carryOut({ inputs: [run.inputs[1]], estimation: run.estimation });
  return { whole, alone: [first, await assess(second, sweeps(second))] };
}
