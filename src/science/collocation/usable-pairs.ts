import { channelSpec } from '../sensors/catalogue';
import type { NamedChannel, SensorIdentity } from '../sensors/channel';
import { PixelFlag } from '../swath/swath';
import { SIDES, type Side } from './boxes';
import type { Groups } from './group-totals';
import type { Pairs } from './pairs';
import type { PixelScreens } from './screen-settings';

export interface PairedSensor {
  sensor: SensorIdentity;
  channels: NamedChannel[];
}

export type PairedSensors = Record<Side, PairedSensor>;

/** Channels from here up see cloud and ice that the lower ones do not, so they never drop a pair or a box. */
export const SCREENING_BELOW_GHZ = 50;

export function upperBoundK(
  side: Side,
  sensors: PairedSensors,
  channel: NamedChannel,
  screens: PixelScreens,
): number {
  if (!screens.useBounds) return Infinity;
  return (
    screens[`${side}BoundsK`][channel.name] ?? channelSpec(sensors[side].sensor.instrument, channel).maxTbK
  );
}

export function droppedFlags(screens: PixelScreens): number {
  return (
    (screens.dropSunGlint ? PixelFlag.sunGlint : 0) |
    (screens.dropInterference ? PixelFlag.interference : 0) |
    (screens.dropCaution ? PixelFlag.caution : 0)
  );
}

function dropFlagged(groupOf: Int32Array, flags: Uint8Array, dropped: number): void {
  for (let row = 0; row < groupOf.length; row++) if (flags[row] & dropped) groupOf[row] = -1;
}

function dropAbove(groupOf: Int32Array, tbK: Float32Array, boundK: number): void {
  for (let row = 0; row < groupOf.length; row++) if (tbK[row] > boundK) groupOf[row] = -1;
}

/** `all`, with only the pairs in which neither pixel is flagged or above a bound. */
export function usablePairs(
  pairs: Pairs,
  all: Groups,
  sensors: PairedSensors,
  screens: PixelScreens,
): Groups {
  const usable = all.of.slice();
  const dropped = droppedFlags(screens);
  for (const side of SIDES) {
    const { flags, tbK } = pairs[side];
    dropFlagged(usable, flags, dropped);
    for (const channel of sensors[side].channels) {
      const values = tbK[channel.name];
      if (!values || channel.ghz >= SCREENING_BELOW_GHZ) continue;
      dropAbove(usable, values, upperBoundK(side, sensors, channel, screens));
    }
  }
  return { of: usable, count: all.count };
}
