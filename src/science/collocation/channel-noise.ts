/** A channel's noise, from its spread within the calmest boxes. */

import { rowsWhere, takeRows } from '../numerics/columns';
import { mean, median, quantile } from '../numerics/moments';
import type { BoxChannel, BoxSide } from './boxes';

const [MIN_PIXELS, MIN_BOXES] = [5, 12];
const CALM_SHARE = 1 / 3;
/** Stands in where neither the file nor the catalogue gives the noise. */
const USUAL_NOISE_K = 1;
/** A channel is noisy if its excess, in quadrature, is above both this and its expected noise. */
const LEAST_EXCESS_K = 1;

export interface ChannelNoise {
  channel: string;
  /** NEΔT of one pixel. */
  measuredK: number;
  expectedK: number;
  /** What lies beyond the expected noise, in quadrature, and its standard error. */
  excessK: number;
  errorK: number;
  isNoisy: boolean;
}

/** A channel that is further off in frequency can be calm where this one sees cloud. */
const seesAlike = (aGhz: number, bGhz: number): boolean => Math.max(aGhz / bGhz, bGhz / aGhz) < 1.8;

/** The other sensor's nearest channel shows how calm a box is, and how much of its spread is the scene's. */
function measure(channel: BoxChannel, own: BoxSide, other: BoxSide): ChannelNoise[] {
  const gap = ({ ghz, sidebandGhz = 0, pol }: BoxChannel): number =>
    Math.abs(ghz - channel.ghz) +
    Math.abs(sidebandGhz - (channel.sidebandGhz ?? 0)) +
    Number(pol !== channel.pol);
  const witness = other.channels
    .filter(({ ghz, stdK }) => seesAlike(ghz, channel.ghz) && stdK.some(Number.isFinite))
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  if (!witness) return [];
  const full = rowsWhere(
    own.pixels.length,
    (box) => own.pixels[box] >= MIN_PIXELS && Number.isFinite(channel.stdK[box] + witness.stdK[box]),
  );
  if (full.length < MIN_BOXES) return [];
  const limitK = quantile(takeRows(witness.stdK, full), Math.max(CALM_SHARE, MIN_BOXES / full.length));
  const calm = full.filter((box) => witness.stdK[box] <= limitK);
  const pixels = mean(takeRows(own.pixels, calm));
  // The median of a variance from few pixels is low, by about Wilson and Hilferty's factor.
  const varianceK2 = median(takeRows(channel.stdK, calm)) ** 2 / (1 - 2 / (9 * pixels)) ** 3;
  const sceneK2 = Math.max(
    0,
    median(takeRows(witness.stdK, calm)) ** 2 - (witness.noiseK ?? USUAL_NOISE_K) ** 2,
  );
  // A witness that is itself noisy says nothing of the scene.
  const measuredK = Math.sqrt(Math.max(0, varianceK2 - (sceneK2 < 2 * varianceK2 ? sceneK2 : 0)));
  const expectedK = channel.noiseK ?? USUAL_NOISE_K;
  const excessK = Math.sqrt(Math.max(0, measuredK ** 2 - expectedK ** 2));
  const errorK = Math.hypot(
    measuredK / Math.sqrt(calm.length * pixels),
    (0.3 * expectedK ** 2) / Math.max(excessK, expectedK),
  );
  return [
    {
      channel: channel.name,
      measuredK,
      expectedK,
      excessK,
      errorK,
      isNoisy: excessK > Math.max(LEAST_EXCESS_K, expectedK),
    },
  ];
}

/** For each of `own`'s channels that has boxes enough. */
export function channelNoises(own: BoxSide, other: BoxSide): ChannelNoise[] {
  return own.channels.flatMap((channel) => measure(channel, own, other));
}

export function noiseText({ channel, measuredK, expectedK }: ChannelNoise): string {
  return `${channel} is noisy: its pixels scatter by ${measuredK.toFixed(1)} K, where ${expectedK.toFixed(1)} K is expected.`;
}
