/** Differences between two of a sensor's channels that rain makes small. Neither needs the model. */

import { bandOf, HIGH_BAND, lineDistanceGhz } from '../sensors/bands';
import type { NamedChannel } from '../sensors/channel';

/** The first is the warmer in a scene without rain. */
export type ChannelGap<T> = [warm: T, cold: T];

export interface RainTests<T> {
  /** V and H near 37 GHz: drops hide the polarised sea. */
  polarisation: ChannelGap<T>[];
  /** For a sensor without those: the ice above rain cools the channel that is otherwise the warmer. */
  scattering: ChannelGap<T>[];
}

function gapOf<T>(warm: T | undefined, cold: T | undefined): ChannelGap<T>[] {
  return warm && cold && warm !== cold ? [[warm, cold]] : [];
}

/** 183.31±7 and ±3 GHz or their like. The first sees deeper, warmer air, unless ice stands in its way. */
export function soundingGaps<T extends NamedChannel>(channels: T[]): ChannelGap<T>[] {
  const near = (wantedGhz: number): T | undefined =>
    channels.find((channel) => Math.abs(lineDistanceGhz(channel) - wantedGhz) <= 0.5);
  return gapOf(near(7), near(3));
}

export function rainTestsOf<T extends NamedChannel>(channels: T[]): RainTests<T> {
  const near37 = channels.filter(({ ghz, scanAltitudeKm }) => Math.abs(ghz - 37) < 5 && !scanAltitudeKm);
  const polarisation = gapOf(
    near37.find(({ pol }) => pol === 'V'),
    near37.find(({ pol }) => pol === 'H'),
  );
  if (polarisation.length > 0) return { polarisation, scattering: [] };
  // Vapour warms 157 GHz more than 89 GHz; drops warm the second, and ice cools the first.
  const window = channels.find((channel) => bandOf(channel)?.sees === 'sea and vapour');
  const high = channels.find((channel) => bandOf(channel) === HIGH_BAND && channel.pol === window?.pol);
  return { polarisation, scattering: [...soundingGaps(channels), ...gapOf(window, high)] };
}

export function hasRainTest(channels: NamedChannel[]): boolean {
  return Object.values(rainTestsOf(channels)).some((gaps) => gaps.length > 0);
}

/** For each pixel, the least of the gaps that it has both Tb for. Undefined if there is no gap to test. */
export function leastGapK<T>(
  gaps: ChannelGap<T>[],
  tbOf: (channel: T) => Float32Array | undefined,
): Float32Array | undefined {
  let leastK: Float32Array | undefined;
  for (const [warmK, coldK] of gaps.map((gap) => gap.map(tbOf))) {
    if (!warmK || !coldK) continue;
    leastK ??= new Float32Array(warmK.length).fill(NaN);
    for (let row = 0; row < leastK.length; row++) {
      const gapK = warmK[row] - coldK[row];
      if (gapK < leastK[row] || Number.isNaN(leastK[row])) leastK[row] = gapK;
    }
  }
  return leastK;
}
