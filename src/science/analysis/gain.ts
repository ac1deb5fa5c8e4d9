import type { Leg } from '../calibration/leg';
import type { BoxSide } from '../collocation/boxes';
import { mean } from '../numerics/moments';
import { differenceSlope, fitLine, plainLine, type Line, type PlainLine } from './line-fit';

/** With fewer boxes a slope is noise, and so is its error. */
export const MIN_BOXES_FOR_SLOPE = 20;

function boxNoiseVariance(side: BoxSide, channelName: string): number {
  const noiseK = side.channels.find(({ name }) => name === channelName)?.noiseK ?? NaN;
  return noiseK ** 2 * mean(side.pixels.map((pixels) => 1 / pixels));
}

/** The prediction's noise variance over the observation's; 1 where either sensor's noise is unknown. */
export function noiseRatio({ boxes, channels }: Leg, channel: number): number {
  const { name, sources } = channels[channel];
  const ratio = boxNoiseVariance(boxes.reference, sources[0]) / boxNoiseVariance(boxes.target, name);
  return ratio > 0 && Number.isFinite(ratio) ? ratio : 1;
}

/** `gainLine` without its resampling, and with the ratio of the noises multiplied by `factor`. */
export function plainGainLine(leg: Leg, channel: number, factor = 1): PlainLine {
  const { observedK, deltaK } = leg.channels[channel];
  return plainLine(observedK, deltaK, differenceSlope(factor * noiseRatio(leg, channel)));
}

/** How far the slope moves if the ratio of the two noises is off by a factor of 2. It tells in a narrow range of Tb. */
export function noiseSlopeSigma(leg: Leg, channel: number): number {
  const [low, high] = [1 / 2, 2].map((factor) => plainGainLine(leg, channel, factor).slope);
  return Math.abs(high - low) / 2;
}

/** ΔTb against the Tb that the target observes, allowing for noise in both. */
export function gainLine(leg: Leg, channel: number, seed: number): Line {
  const { observedK, deltaK } = leg.channels[channel];
  return fitLine(observedK, deltaK, leg.boxes, seed, differenceSlope(noiseRatio(leg, channel)));
}
