import type { Leg } from '../calibration/leg';
import { filled } from '../numerics/columns';
import type { ResolvedModel } from '../physics/model';
import { seenAt } from '../physics/seen-at';
import { simulateTb } from '../physics/simulate';
import { circularOrbit } from '../orbits/orbit';
import { reportedTbK } from './radiometer';
import { acrossScan } from '../orbits/scan';
import type { SimulatedSensor } from './sensor';
import { pointingErrorDeg, scanViewing } from './viewing';

/** Each pass shrinks the error by the faults' slope, which is a few hundredths. */
const INVERSION_PASSES = 4;

/** How much warmer each box looks for being seen at the wrong angle. */
function pointingK(sensor: SimulatedSensor, leg: Leg, name: string, model: ResolvedModel): Float64Array {
  const { target, length } = leg.boxes;
  const channel = target.channels.find((candidate) => candidate.name === name);
  if (!channel || (sensor.faults.pitchDeg === 0 && sensor.faults.rollDeg === 0)) return filled(length, 0);
  const actualDeg = channel.eiaDeg.map(
    (deg, row) => deg + pointingErrorDeg(sensor, deg, target.scanPosition[row]),
  );
  const [reportedK, actualK] = simulateTb(
    [seenAt(channel, channel.eiaDeg), seenAt(channel, actualDeg.map(Math.abs))],
    leg.scenes,
    model,
  );
  return actualK.map((tbK, row) => tbK - reportedK[row]);
}

/**
 * The ΔTb that would undo the target's faults, as [channel][box]. It comes from the faults and the target's own Tb,
 * never from the prediction, so it is what a perfect calibration would find. NaN where the run has no ΔTb.
 */
export function plantedDeltaK(
  sensor: SimulatedSensor,
  startMs: number,
  leg: Leg,
  model: ResolvedModel,
): Float64Array[] {
  const orbit = circularOrbit(sensor.orbit);
  const { timeMs, scanPosition } = leg.boxes.target;
  const viewings = Array.from(timeMs, (ms, row) => ({
    ...scanViewing(orbit, ms, startMs),
    acrossScan: acrossScan(sensor.scan, scanPosition[row]),
  }));
  return leg.channels.map(({ name, observedK, deltaK }) => {
    const angleK = pointingK(sensor, leg, name, model);
    return observedK.map((seenK, row) => {
      if (Number.isNaN(deltaK[row])) return NaN;
      let sceneK = seenK;
      for (let pass = 0; pass < INVERSION_PASSES; pass++) {
        sceneK -= reportedTbK(sceneK, name, sensor.faults, viewings[row]) - seenK;
      }
      return sceneK - angleK[row] - seenK;
    });
  });
}
