import type { Leg } from '../../calibration/leg';
import type { ErrorResponse } from '../../calibration/run';
import type { RunSettings } from '../../calibration/settings';
import type { Side } from '../../collocation/boxes';
import { mean } from '../../numerics/moments';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { gainLine, noiseSlopeSigma } from '../gain';
import { gainsOf } from './chain';
import { INCIDENCE_ANGLE, nominalErrorDeg, tiltOf } from './geometry-errors';
import { METHOD_ERROR } from './model-errors';
import type { Sensitivity } from './sensitivity';
import { REFERENCE_IN_STATE } from './state-errors';
import type { Term } from './term';

const meansOf = (shiftsK: TbColumns): number[] => shiftsK.map((column) => mean(column) || 0);

/** The size of a gain error, as far as it stands above twice its own error. */
function shownSlope(leg: Leg, channel: number, seed: number): number {
  if (!leg.channels[channel].deltaK.some(Number.isFinite)) return 0;
  const { slope, slopeVariance } = gainLine(leg, channel, seed);
  return Math.sqrt(slope ** 2 - 4 * (slopeVariance + noiseSlopeSigma(leg, channel) ** 2)) || 0;
}

/** Sorts a direct run's budget by who else has each error. `shiftsK` are by the id of their source. */
export function errorResponse(
  sample: Sensitivity,
  shiftsK: Map<string, TbColumns[]>,
  terms: Term[],
  { eiaUncertaintyDeg, seed }: RunSettings,
): ErrorResponse {
  const { leg, sources } = sample;
  const ownTerms = terms.filter(
    ({ id }) => id === METHOD_ERROR.id || !(shiftsK.has(id) || id === 'reference'),
  );
  const notShared = [METHOD_ERROR, INCIDENCE_ANGLE, REFERENCE_IN_STATE].map(({ id }) => id);
  const shared = [...shiftsK]
    .filter(([id]) => !notShared.includes(id))
    .flatMap(([id, errors]) => errors.map((errorK, at) => [`${id} ${at}`, meansOf(errorK)]));
  const [gains, tilted] = [gainsOf(sample), tiltOf(sample)];
  const tiltsOf = (side: Side): ErrorResponse['tiltsK'][Side] => ({
    stated: meansOf(tilted(leg.boxes[side].sensor, () => eiaUncertaintyDeg)),
    nominal: meansOf(tilted(leg.boxes[side].sensor, nominalErrorDeg)),
  });
  const meanTbK = (side: Side): number[] => leg.boxes[side].channels.map(({ tbK }) => mean(tbK));
  const ownK2 = (a: number, b: number): number =>
    ownTerms.reduce((sum, term) => sum + (term.covarianceK2?.(a, b) || 0), 0);
  return {
    gains: sources.map((source, target) =>
      gains.map((ofRaised, raised) => ofRaised[target] || Number(raised === source)),
    ),
    sharedK: Object.fromEntries(shared),
    tiltsK: { reference: tiltsOf('reference'), target: tiltsOf('target') },
    referenceInStateK: shiftsK.get(REFERENCE_IN_STATE.id)?.map(meansOf) ?? [],
    ownK2: sources.map((_, a) => sources.map((_, b) => ownK2(a, b))),
    scene: {
      timeMs: mean(leg.boxes.target.timeMs),
      tbK: { reference: meanTbK('reference'), target: meanTbK('target') },
      slopes: sources.map((_, channel) => shownSlope(leg, channel, seed)),
    },
  };
}
