import { mean } from '../numerics/moments';
import type { ResolvedModel } from '../physics/model';
import type { Scenes } from '../physics/scenes';
import { simulateTb } from '../physics/simulate';
import { isSamePassband } from '../sensors/channel';
import { withoutDirection } from './model-runs';
import type { MethodChannel } from './predictor';

/** A channel at one fixed angle and with no wind direction, for methods whose coefficients serve all scenes. */
export interface NominalView {
  channel: MethodChannel & { eiaDeg: number };
  /** The model's Tb at the fixed angle. */
  simulatedK: Float64Array;
  /** What each scene's own angle and wind direction add to that. */
  shiftK: Float64Array;
}

/** Rounded, so that a slightly different set of boxes finds the same trained coefficients. */
function nominalAngleDeg({ eiaDeg }: MethodChannel): number {
  return typeof eiaDeg === 'number' ? eiaDeg : Math.round(10 * mean(eiaDeg)) / 10;
}

export function nominalViews(
  channels: MethodChannel[],
  scenes: Scenes,
  model: ResolvedModel,
): (channel: MethodChannel) => NominalView {
  const distinct = [...new Set(channels)];
  const fixed = distinct.map((channel) => ({
    ...channel,
    eiaDeg: nominalAngleDeg(channel),
    scanDeg:
      channel.scanDeg &&
      (typeof channel.scanDeg === 'number' ? channel.scanDeg : Math.round(mean(channel.scanDeg))),
    windDirectionDeg: undefined,
  }));
  const actual = distinct.map((channel) => ({
    ...channel,
    windDirectionDeg: channel.windDirectionDeg ?? scenes.windDirectionDeg,
  }));
  const tb = simulateTb([...fixed, ...actual], withoutDirection(scenes), model);
  const views = fixed.map((channel, at) => ({
    channel,
    simulatedK: tb[at],
    shiftK: tb[fixed.length + at].map((actualK, row) => actualK - tb[at][row]),
  }));
  return (channel) => views[distinct.indexOf(channel)];
}

export function isSameNominalView({ channel: a }: NominalView, { channel: b }: NominalView): boolean {
  return isSamePassband(a, b) && a.scanDeg === b.scanDeg && a.pol === b.pol && a.eiaDeg === b.eiaDeg;
}
