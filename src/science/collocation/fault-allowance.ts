/** An instrument's own faults must not pass for weather, or one bad channel would cost all the others their boxes. */

import { rowsWhere } from '../numerics/columns';
import { median } from '../numerics/moments';
import type { BoxChannel, Boxes, BoxSide } from './boxes';
import { channelNoises } from './channel-noise';
import { rainTestsOf, type ChannelGap } from './rain-tests';

/** The least of a box's pixels is seldom further below their mean than this many standard deviations. */
const EXTREME_SIGMAS = 3;
/** Over clear ocean, V − H near 37 GHz grows by about this with each degree of incidence. */
const GAP_K_PER_DEG = 2.7;
/** Within this, two sound sensors differ by their frequencies and footprints. */
const USUAL_GAP_ERROR_K = 1.5;
const MIN_BOXES = 10;

export interface Allowance {
  /** A noisy channel's excess noise; 0 for any other. */
  noiseK(channel: BoxChannel): number;
  /** To add to the gaps of the rain tests. */
  polarisationK: number;
  scatteringK: number;
}

/** How far the target's V − H falls short of the reference's, in the boxes that the reference finds free of rain. */
function polarisationDeficitK({ reference, target, length }: Boxes, leastGapK: number): number {
  const [sound, tested] = [reference, target].map(({ channels }) => rainTestsOf(channels).polarisation.at(0));
  if (!sound || !tested) return 0;
  const gapK = ([v, h]: ChannelGap<BoxChannel>, box: number): number =>
    v.tbK[box] - h.tbK[box] - GAP_K_PER_DEG * v.eiaDeg[box];
  const deficitsK = Array.from(
    rowsWhere(length, (box) => reference.minPolarisationK[box] >= leastGapK),
    (box) => gapK(sound, box) - gapK(tested, box),
  ).filter(Number.isFinite);
  const deficitK = median(deficitsK);
  return deficitsK.length >= MIN_BOXES && deficitK > USUAL_GAP_ERROR_K ? deficitK : 0;
}

function allowanceOf(own: BoxSide, other: BoxSide, deficitK: number): Allowance {
  const excessK = new Map(
    channelNoises(own, other).map((one) => [one.channel, one.isNoisy ? one.excessK : 0]),
  );
  const noiseK = ({ name }: BoxChannel): number => excessK.get(name) ?? 0;
  const ofGaps = (gaps: ChannelGap<BoxChannel>[]): number =>
    EXTREME_SIGMAS * Math.max(0, ...gaps.map((gap) => Math.hypot(...gap.map(noiseK))));
  const { polarisation, scattering } = rainTestsOf(own.channels);
  return { noiseK, polarisationK: deficitK + ofGaps(polarisation), scatteringK: ofGaps(scattering) };
}

/** The reference's, then the target's. */
export function faultAllowances(boxes: Boxes, leastGapK: number): Allowance[] {
  const { reference, target } = boxes;
  return [
    allowanceOf(reference, target, 0),
    allowanceOf(target, reference, polarisationDeficitK(boxes, leastGapK)),
  ];
}

/** A limit on a box's spread, widened so that the channel's noise alone does not reach it. */
export function spreadLimitK(limitK: number, noiseK: number): number {
  return Math.hypot(limitK, EXTREME_SIGMAS * noiseK);
}
