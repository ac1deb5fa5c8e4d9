import { bandOf, LOW_BAND, seesSea } from '../sensors/bands';
import type { NominalView } from './nominal-views';
import type { ChannelPair } from './paired-predictor';
import type { MethodChannel, PredictionInput } from './predictor';
import { hasValues } from './sources';

/** For a channel whose noise is not stated; typical of one pixel of a conical imager. */
const DEFAULT_NOISE_K = 0.5;

export function noiseOf({ noiseK }: { noiseK?: number }): number {
  return noiseK !== undefined && noiseK >= 0 ? noiseK : DEFAULT_NOISE_K;
}

/**
 * The reference's channels that may help the main source. Ice scatters above 80 GHz, which the model does not
 * know, so those channels never help a lower one.
 */
export function companionsOf(
  { source, target }: ChannelPair,
  { from, tb }: PredictionInput,
): MethodChannel[] {
  return from.filter((channel, at) => {
    const band = bandOf(channel);
    const covered = band === LOW_BAND || (band !== undefined && band === bandOf(target));
    const hasAngles =
      typeof channel.eiaDeg === 'number' ? Number.isFinite(channel.eiaDeg) : hasValues(channel.eiaDeg);
    return channel !== source && covered && hasAngles && hasValues(tb[at]);
  });
}

/** What a reference channel would have read at its nominal view. */
export function observedAtNominal(
  channel: MethodChannel,
  view: NominalView,
  input: PredictionInput,
): Float64Array {
  const tbK = input.tb[input.from.indexOf(channel)];
  return view.shiftK.map((shiftK, row) => tbK[row] - shiftK);
}

/** For a target that is the source channel itself, but for small differences of angle and look. */
export function passThrough(pair: ChannelPair, source: NominalView, target: NominalView): Float64Array {
  return target.shiftK.map((shiftK, row) => pair.sourceTbK[row] + (shiftK - source.shiftK[row]));
}

/** Methods that combine channels follow the sea's spectrum, which the humidity channels hardly see. */
export function seaOnly({ source, target }: ChannelPair): string | undefined {
  if (seesSea(source) && seesSea(target)) return undefined;
  return 'This method covers channels that see the sea, below 100 GHz. Use the Taylor series or the double difference.';
}
