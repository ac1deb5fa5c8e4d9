import type { Leg } from '../../calibration/leg';
import type { ToleranceStep } from '../../calibration/run';
import type { RunSettings } from '../../calibration/settings';
import { mean } from '../../numerics/moments';
import { covarianceOf, lastLeg, type Outcome, type Term, type Transfer } from './term';

/** A step that keeps fewer of the boxes measures the loss of the sample more than the tolerance. */
const MIN_KEPT_SHARE = 0.25;

/** For distance and for time: [step][channel], how far each tighter tolerance moves the bias. */
function departures(leg: Leg, steps: ToleranceStep[], settings: RunSettings): number[][][] {
  const isOwn = (step: ToleranceStep): boolean =>
    step.maxKm === settings.maxKm && step.maxMinutes === settings.maxMinutes;
  const ownK = steps.find(isOwn)?.deltaK ?? leg.channels.map(({ deltaK }) => mean(deltaK));
  const usable = steps.filter((step) => !isOwn(step) && step.kept >= MIN_KEPT_SHARE * leg.boxes.length);
  return ['maxKm', 'maxMinutes'].map((varied) =>
    usable
      .filter((step) => step.varied === varied)
      .map(({ deltaK }) => deltaK.map((value, c) => value - ownK[c])),
  );
}

export function toleranceTerm(run: Outcome, tolerances: ToleranceStep[][], transfer?: Transfer): Term {
  const sweeps = run.legs.map((leg, index) =>
    departures(leg, tolerances[index] ?? [], run.estimation.settings),
  );
  const { channels } = lastLeg(run);
  // The steps of one sweep are tries at one error, so they count by their mean square.
  const shiftsK = sweeps.flatMap((ofLeg, index) =>
    ofLeg.flatMap((sweep) =>
      sweep.map((movesK) =>
        channels.map(
          (_, c) => (transfer && index === 0 ? transfer(movesK, c) : movesK[c]) / Math.sqrt(sweep.length),
        ),
      ),
    ),
  );
  return {
    id: 'tolerances',
    label: 'Match-up tolerances',
    sigmaK: (channel) => Math.sqrt(covarianceOf(shiftsK, channel, channel)),
    covarianceK2: (a, b) => covarianceOf(shiftsK, a, b),
  };
}
