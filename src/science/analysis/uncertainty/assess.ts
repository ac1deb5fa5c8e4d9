import { forEarlierLeg, screenAndEstimate } from '../../calibration/estimate';
import type { RunChannel, ToleranceStep } from '../../calibration/run';
import { summariseChannels } from '../../calibration/summary';
import { toleranceSweep } from '../../calibration/tolerance-sweep';
import { uncertaintyBudget, type Budget } from './budget';
import { lastLeg, type Outcome } from './term';

export interface Assessed extends Omit<Budget, 'channels'> {
  channels: RunChannel[];
  tolerances: ToleranceStep[];
}

function assess(run: Outcome, tolerances: ToleranceStep[][]): Assessed {
  const budget = uncertaintyBudget({ ...run, tolerances });
  const channels = summariseChannels(lastLeg(run), budget.channels);
  return { ...budget, channels, tolerances: tolerances[tolerances.length - 1] };
}

const sweeps = ({ legs, estimation }: Outcome): ToleranceStep[][] =>
  legs.map((leg) =>
    estimation.settings.matching === 'state' ? [] : toleranceSweep(leg, estimation.settings),
  );

/** The whole run, and each leg on its own: a second one against the transfer standard as it was observed. */
export async function assessRun(run: Outcome): Promise<{ whole: Assessed; alone: Assessed[] }> {
  const tolerances = sweeps(run);
  const whole = assess(run, tolerances);
  if (run.legs.length === 1) return { whole, alone: [whole] };
  const { inputs, legs, estimation } = run;
  const first = assess({ inputs: [inputs[0]], legs: [legs[0]], estimation: forEarlierLeg(estimation) }, [
    tolerances[0],
  ]);
  const second = {
    ...(await screenAndEstimate([{ ...inputs[1], findings: undefined }], estimation)),
    estimation,
  };
  return { whole, alone: [first, assess(second, sweeps(second))] };
}
