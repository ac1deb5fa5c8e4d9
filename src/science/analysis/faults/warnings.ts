/** What a run says of faults before anyone asks for its diagnosis. */

import type { Leg } from '../../calibration/leg';
import { channelNoises, noiseText } from '../../collocation/channel-noise';
import { spreadRows, takeRows } from '../../numerics/columns';
import { mean, median } from '../../numerics/moments';
import type { Term } from '../uncertainty/term';
import { fitBoxes } from './box-fit';
import { outlyingGroups } from './outliers';

const WORTH_SAYING_K = 0.1;
/** In median absolute deviations: about 4σ. */
const FAR_OFF = 6;
const SAMPLE_BOXES = 2000;

/** Most channels pass this, and are spared the fit. */
function meansDiffer(deltaK: Float64Array): boolean {
  const sampleK = takeRows(deltaK, spreadRows(deltaK.length, SAMPLE_BOXES));
  const middleK = median(sampleK);
  const limitK = FAR_OFF * median(sampleK.map((valueK) => Math.abs(valueK - middleK)));
  return (
    Math.abs(mean(sampleK) - mean(sampleK.filter((valueK) => Math.abs(valueK - middleK) <= limitK))) >
    WORTH_SAYING_K / 2
  );
}

/** `budget` is that of the leg's own biases, or empty. */
export function faultWarnings(leg: Leg, budget: Term[]): string[] {
  const { reference, target } = leg.boxes;
  const noisy = [
    [reference, target],
    [target, reference],
  ].flatMap(([own, other]) =>
    channelNoises(own, other)
      .filter(({ isNoisy }) => isNoisy)
      .map((noise) => `${own.sensor.label}: ${noiseText(noise)} The screens allow for that.`),
  );
  const outlying = leg.channels.flatMap(({ name, deltaK }, channel) => {
    const fit = meansDiffer(deltaK) ? fitBoxes(leg, channel, budget) : undefined;
    const groups = fit ? outlyingGroups(leg, fit) : [];
    const shiftK = Math.abs(groups.reduce((sum, group) => sum + group.shiftK, 0));
    return shiftK > WORTH_SAYING_K ? `${name} by ${shiftK.toFixed(2)} K` : [];
  });
  const ofOutliers = `Outlying boxes move the bias of ${target.sensor.label}: ${outlying.join(', ')}. The diagnosis says where they are.`;
  return [...noisy, ...(outlying.length > 0 ? [ofOutliers] : [])];
}
