/** Errors in the incidence angles and in the wind's direction. */

import { appliedWinds, hasLooks, relativeWindDeg, windsOf } from '../../calibration/winds';
import { SIDES, type BoxChannel, type BoxSide } from '../../collocation/boxes';
import type { Column } from '../../numerics/columns';
import { seededRandom } from '../../numerics/random';
import type { ResolvedModel } from '../../physics/model';
import { SEAS } from '../../physics/sea/seas';
import { sameRadiometer, type SensorIdentity } from '../../sensors/channel';
import type { TbColumns } from '../../state/retrieval/jacobian';
import type { ErrorSource } from './error-source';
import { departureOf, mapBoth, shiftOf, simulateBoth, type BothTb, type Sensitivity } from './sensitivity';
import { lastLeg } from './term';

/** A nominal angle ignores the orbit's height and the attitude, which together move it by about this. */
const NOMINAL_ANGLE_ERROR_DEG = 0.3;

/** Of the direction term, as a share of it, and of the direction itself. */
const WIND_ERRORS = {
  vectors: { share: 0.2, turnDeg: 10 },
  prevailing: { share: 0.7, turnDeg: 30 },
};
/** Where the Tb show no such term, so little of it can be left. */
const CONTRADICTED_SHARE = 0.35;
const HALF_SCAN_DEG = 55;

type Tilt = (sensor: SensorIdentity, errorDeg: (channel: BoxChannel) => number) => TbColumns;

/** How far ΔTb moves where one sensor's angles are off. */
export function tiltOf(sample: Sensitivity): Tilt {
  const { views, scenes, model, simulatedK, leg } = sample;
  const nudgeDeg = 0.1;
  const [reference, target] = SIDES.map((side) =>
    views[side].map((channel) => ({
      ...channel,
      eiaDeg: Float64Array.from(channel.eiaDeg as Column, (deg) => deg + nudgeDeg),
    })),
  );
  const nudged = departureOf(simulateBoth({ reference, target }, scenes, model), simulatedK);
  return (sensor, errorDeg) =>
    shiftOf(
      sample,
      mapBoth(nudged, (tbK, side, channel) =>
        sameRadiometer(leg.boxes[side].sensor, sensor)
          ? (tbK * errorDeg(leg.boxes[side].channels[channel])) / nudgeDeg
          : 0,
      ),
    );
}

export const nominalErrorDeg = ({ nominalAngleShare = 0 }: BoxChannel): number =>
  nominalAngleShare * NOMINAL_ANGLE_ERROR_DEG;

export const INCIDENCE_ANGLE: ErrorSource = {
  id: 'angle',
  label: 'Incidence angle',
  shiftsK(sample, run) {
    const tilted = tiltOf(sample);
    const sensors = [run.legs[0].boxes.reference, ...run.legs.map(({ boxes }) => boxes.target)].map(
      ({ sensor }) => sensor,
    );
    return [
      // The stated error is the target's against the reference's. A transfer standard's own cancels.
      tilted(lastLeg(run).boxes.target.sensor, () => run.estimation.settings.eiaUncertaintyDeg),
      ...sensors.map((sensor) => tilted(sensor, nominalErrorDeg)),
    ];
  },
};

/** A look that the file does not give is taken as a polar orbiter's: ahead, anywhere across a conical scan. */
function likelyLooksDeg({ lookAzimuthDeg, ascending }: BoxSide, seed: number): Float64Array {
  // The same draws for both, so that two products of one radiometer look the same way.
  const random = seededRandom(seed);
  return lookAzimuthDeg.map((azimuthDeg, box) => {
    const likelyDeg = (ascending[box] < 0.5 ? 180 : 0) + random.uniform(-HALF_SCAN_DEG, HALF_SCAN_DEG);
    return Number.isNaN(azimuthDeg) ? likelyDeg : azimuthDeg;
  });
}

export const WIND_DIRECTION: ErrorSource = {
  id: 'windDirection',
  label: 'Wind direction',
  shiftsK(sample, { estimation: { settings } }) {
    const { input, views, scenes } = sample;
    const [winds, applied] = [windsOf(input), appliedWinds(input)];
    const errorsAt = (box: number): typeof WIND_ERRORS.vectors =>
      WIND_ERRORS[winds.hasVector(box) ? 'vectors' : 'prevailing'];
    // A sea model without the term cannot say how large it is.
    const model: ResolvedModel = { ...sample.model, sea: 'MW2012' };
    const turnedK = (turns: number): BothTb => {
      const fromDeg = winds.fromDeg.map((deg, box) => deg + turns * errorsAt(box).turnDeg);
      const [reference, target] = SIDES.map((side) => {
        const windDirectionDeg = relativeWindDeg(likelyLooksDeg(input.boxes[side], settings.seed), fromDeg);
        return views[side].map((channel) => ({ ...channel, windDirectionDeg }));
      });
      return simulateBoth({ reference, target }, scenes, model);
    };
    const isApplied = (box: number): boolean =>
      !Number.isNaN(applied.fromDeg[box]) && SEAS[sample.model.sea].hasWindDirection;
    const isContradicted = (box: number): boolean =>
      settings.windDirection === 'auto' && hasLooks(input.boxes, box) && Number.isNaN(applied.fromDeg[box]);
    const possible = (box: number): number => (isContradicted(box) ? CONTRADICTED_SHARE : 1);
    return [
      mapBoth(
        departureOf(turnedK(0), turnedK(NaN)),
        (tbK, _, __, box) => tbK * (isApplied(box) ? errorsAt(box).share : possible(box)),
      ),
      mapBoth(departureOf(turnedK(1), turnedK(-1)), (tbK, _, __, box) => (tbK / 2) * possible(box)),
    ].map((both) => shiftOf(sample, both));
  },
};
