/**
 * The state's share of the budget. The fit's covariance is (I − GK) Sa (I − GK)ᵀ + G Se Gᵀ: what it leaves of the first
 * guess's errors, and what it takes in of the reference's. Only the part that all boxes share counts here, since the
 * rest is in the sampling term.
 */

import { filled } from '../../numerics/columns';
import { HUMIDITY_MODES } from '../../physics/atmosphere/adjustments';
import type { Scenes } from '../../physics/scenes';
import { bandOf, lineDistanceGhz } from '../../sensors/bands';
import type { Passband } from '../../sensors/channel';
import { SHARED_ERROR_SHARE } from '../../state/retrieval/first-guess';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { STATE_VARIABLES, VARIABLES, type Variable } from '../../state/retrieval/variables';
import type { ErrorSource } from './error-source';
import {
  departureOf,
  mapBoth,
  shiftOf,
  shiftThroughState,
  simulateBoth,
  type Sensitivity,
} from './sensitivity';

/** The cloud's height is not fitted, and sets its temperature. */
const CLOUD_TOP_ERROR_KM = 1;
/** Of how fast temperature and humidity fall with height aloft, and so of a step between two heights. */
const UNSEEN_STEP_ERROR = { analysis: 0.02, climate: 0.25 };
const USUAL_CLOUD_TOP_KM = 1.5;
/** Nor is the lapse rate, where no profile gives it. Regional means run from about 5.5 to 7 K/km. */
const LOWER_LAPSE_RATE_K_PER_KM = 5.8;
/** No channel is known better than this, whatever the residuals say. */
const LEAST_REFERENCE_ERROR_K = 0.2;

function leftOfGuess(sample: Sensitivity, variables: readonly Variable[]): TbColumns[] {
  return variables.map((name) => {
    const at = VARIABLES.indexOf(name);
    return shiftOf(
      sample,
      mapBoth(
        sample.slopes[at],
        (slope, _, __, box) => slope * SHARED_ERROR_SHARE * sample.guessErrors[at][box],
      ),
    );
  });
}

export const OCEAN_STATE: ErrorSource = {
  id: 'state',
  label: 'Ocean state',
  shiftsK(sample) {
    const { views, scenes, model, simulatedK } = sample;
    const shiftWith = (name: keyof Scenes, value: number): TbColumns => {
      const changed = { ...scenes, [name]: filled(scenes.sstC.length, value) };
      return shiftOf(sample, departureOf(simulateBoth(views, changed, model), simulatedK));
    };
    return [
      ...leftOfGuess(sample, [...STATE_VARIABLES, 'warmingK']),
      shiftWith('cloudTopKm', USUAL_CLOUD_TOP_KM + CLOUD_TOP_ERROR_KM),
      shiftWith('lapseRateKPerKm', LOWER_LAPSE_RATE_K_PER_KM),
    ];
  },
};

/** A channel that sees higher or deeper than all the reference's sees air that the fit cannot. Its step is then the first guess's. */
function beyondReferenceK({ views, leg, scenes }: Sensitivity): TbColumns {
  const seesAir = (channel: Passband): boolean => bandOf(channel)?.sees === 'vapour';
  const distancesGhz = views.reference.filter(seesAir).map(lineDistanceGhz);
  const [nearestGhz, farthestGhz] = [0.9 * Math.min(...distancesGhz), 1.1 * Math.max(...distancesGhz)];
  return leg.channels.map(({ frequencyStepK, deltaK, ...channel }) => {
    const ownGhz = lineDistanceGhz(channel);
    const isBeyond = seesAir(channel) && (ownGhz < nearestGhz || ownGhz > farthestGhz);
    const shareAt = (box: number): number =>
      isBeyond ? UNSEEN_STEP_ERROR[scenes.profiles?.[box] ? 'analysis' : 'climate'] : 0;
    return deltaK.map((own, box) => (Number.isNaN(own) ? NaN : shareAt(box) * frequencyStepK[box] || 0));
  });
}

export const VAPOUR_PROFILE: ErrorSource = {
  id: 'profile',
  label: 'Shape of the vapour profile',
  shiftsK: (sample) => [...leftOfGuess(sample, HUMIDITY_MODES), beyondReferenceK(sample)],
};

/** A bias of the reference that looks like weather goes into the state, and from there into the steps. */
export const REFERENCE_IN_STATE: ErrorSource = {
  id: 'referenceFit',
  label: "Reference's errors in the state",
  shiftsK(sample, { legs: [first], inputs }) {
    // A transfer standard's errors are the first leg's, which a chain carries over by itself.
    const isFirst = sample.leg.boxes.reference.sensor.label === first.boxes.reference.sensor.label;
    const errorK = isFirst ? Math.max(LEAST_REFERENCE_ERROR_K, inputs[0].findings?.referenceErrorK ?? 0) : 0;
    const shiftWith = (isRaised: (channel: number) => boolean): TbColumns =>
      shiftThroughState(
        sample,
        sample.simulatedK.reference.map(({ length }, channel) =>
          filled(length, isRaised(channel) ? errorK : 0),
        ),
      );
    return [
      ...first.boxes.reference.channels.map((_, raised) => shiftWith((channel) => channel === raised)),
      // A warm load or a reflector moves all channels together, and the residuals hardly show that.
      shiftWith(() => true),
    ];
  },
};
