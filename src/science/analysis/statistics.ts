import type { Leg } from '../calibration/leg';
import { spreadRows, takeRows, type Column } from '../numerics/columns';
import { median, moments } from '../numerics/moments';
import type { NamedChannel } from '../sensors/channel';
import { summarise, type Summary } from './breakdown';
import type { FittedLeg } from './faults/borne-out';
import { gainLine } from './gain';
import type { GaussianFit } from './gaussian';
import { fitGaussian } from './gaussian-fit';
import { plainLine, type Line } from './line-fit';
import { finiteRows } from './resampling';
import { trends, type Trends } from './trends';

const MAX_SCATTER_POINTS = 2000;

export interface ChannelStatistics extends NamedChannel, Summary, Trends {
  medianK: number;
  gaussian?: GaussianFit;
  /** ΔTb against the target's Tb. */
  gain: Line;
  /** With the bias of the other polarisation at the same frequency, box by box. */
  correlation?: { channel: string; r: number; n: number };
}

/** At most 2,000 boxes, evenly spread, for drawing. */
export interface ChannelScatter {
  observedK: Float64Array;
  deltaK: Float64Array;
  partnerDeltaK?: Float64Array;
  /** Of all the boxes, drawn or not. */
  n: number;
  gaussian?: GaussianFit;
}

function partnerOf({ channels }: Leg, channel: number): Leg['channels'][number] | undefined {
  const { name, pol } = channels[channel];
  return channels.find((other) => other.name === name.replace(pol, pol === 'V' ? 'H' : 'V'));
}

function correlate(first: Column, second: Column): { r: number; n: number } {
  const rows = finiteRows(first, second);
  const [x, y] = [takeRows(first, rows), takeRows(second, rows)];
  return { r: (plainLine(x, y).slope * moments(x).std) / moments(y).std, n: rows.length };
}

function channelStatistics(fitted: FittedLeg, channel: number, seed: number): ChannelStatistics {
  const { leg } = fitted;
  const { name, ghz, pol, deltaK } = leg.channels[channel];
  const partner = partnerOf(leg, channel);
  return {
    name,
    ghz,
    pol,
    ...summarise(leg, channel, finiteRows(deltaK)),
    medianK: median(deltaK),
    gaussian: fitGaussian(deltaK),
    gain: gainLine(leg, channel, seed),
    correlation: partner && { channel: partner.name, ...correlate(deltaK, partner.deltaK) },
    ...trends(fitted, channel, seed),
  };
}

/** For every channel that has a bias. */
export function legStatistics(fitted: FittedLeg, seed: number): ChannelStatistics[] {
  return fitted.leg.channels.flatMap(({ deltaK }, channel) =>
    deltaK.some(Number.isFinite) ? [channelStatistics(fitted, channel, seed)] : [],
  );
}

export function channelScatter(leg: Leg, channel: number): ChannelScatter {
  const { observedK, deltaK } = leg.channels[channel];
  const usable = finiteRows(deltaK);
  const rows = takeRows(usable, spreadRows(usable.length, MAX_SCATTER_POINTS));
  const partner = partnerOf(leg, channel);
  return {
    observedK: takeRows(observedK, rows),
    deltaK: takeRows(deltaK, rows),
    partnerDeltaK: partner && takeRows(partner.deltaK, rows),
    n: usable.length,
    gaussian: fitGaussian(deltaK),
  };
}
