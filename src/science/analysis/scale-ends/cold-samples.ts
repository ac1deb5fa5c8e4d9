import { TiepointError } from '../../errors';
import { noiseOf } from '../../methods/companions';
import { takeRows, type Column } from '../../numerics/columns';
import { median } from '../../numerics/moments';
import type { ResolvedModel } from '../../physics/model';
import type { Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { seesSea } from '../../sensors/bands';
import { channelSpec } from '../../sensors/catalogue';
import { identityOfChannel, type NamedChannel } from '../../sensors/channel';
import type { SwathBlock } from '../../swath/swath';
import { periodAround, type Period } from '../periods';
import { count, emptyHistogram, GROUPS, type Histogram } from './low-tail';

/** About 800 km of track, so that neighbouring stretches seldom share their weather. */
const STRETCH_MS = 120_000;
/** Bounds the histograms' memory, at about 2 MB a period. */
const MAX_PERIODS = 150;
/** The kind of scene that makes the low tail: calm, clear and dry. */
const COLD_SCENE = { sstC: [5], windMs: [2], vapourMm: [8], cloudMm: [0] };

export interface ColdChannel extends NamedChannel {
  /** Every Tb is moved to this angle, so that a change of altitude or attitude does not pass for drift. */
  eiaDeg: number;
  slopeKPerDeg: number;
  noiseK: number;
}

export interface ChannelHistograms {
  observed: Histogram;
  /** The pixels whose state is known, as observed and as simulated. */
  matched: Histogram;
  simulated: Histogram;
}

export interface PeriodSample {
  startMs: number;
  pixels: number;
  sumOfTimesMs: number;
  stretches: Set<number>;
  channels: ChannelHistograms[];
}

export function emptySample(startMs: number, channelCount: number): PeriodSample {
  const channels = Array.from({ length: channelCount }, () => ({
    observed: emptyHistogram(),
    matched: emptyHistogram(),
    simulated: emptyHistogram(),
  }));
  return { startMs, pixels: 0, sumOfTimesMs: 0, stretches: new Set(), channels };
}

/** The channels that see the sea, at the catalogue's angle or else the usual one of `block`. */
export function coldChannels(
  channels: NamedChannel[],
  block: SwathBlock,
  instrument: string | undefined,
  model: ResolvedModel,
): ColdChannel[] {
  return channels.flatMap((channel, at) => {
    if (!seesSea(channel) || channel.scanAltitudeKm) return [];
    const spec = channelSpec(instrument, channel);
    const eiaDeg = spec.eiaDeg ?? Math.round(10 * median(block.eiaDeg[at])) / 10;
    const [[belowK], [aboveK]] = simulateTb(
      [-0.5, 0.5].map((offsetDeg) => ({ ...channel, eiaDeg: eiaDeg + offsetDeg })),
      COLD_SCENE,
      model,
    );
    return [{ ...identityOfChannel(channel), eiaDeg, slopeKPerDeg: aboveK - belowK, noiseK: noiseOf(spec) }];
  });
}

/** Rain-free ocean pixels. The lists follow the cold channels. */
export interface OceanPixels {
  timeMs: Float64Array;
  tbK: Float64Array[];
  eiaDeg: Float64Array[];
  /** Some of the pixels, and their state. */
  known: { rows: Column; scenes: Scenes };
}

/** Histograms of one sensor's ocean Tb, period by period. */
export class ColdSamples {
  readonly byPeriod = new Map<number, PeriodSample>();

  constructor(
    readonly channels: ColdChannel[],
    readonly period: Period,
    private readonly model: ResolvedModel,
  ) {}

  private sampleAt(timeMs: number): PeriodSample {
    const startMs = periodAround(timeMs, this.period).from;
    const sample = this.byPeriod.get(startMs) ?? emptySample(startMs, this.channels.length);
    if (this.byPeriod.set(startMs, sample).size > MAX_PERIODS) {
      throw new TiepointError(
        'too-large',
        `The data span more than ${MAX_PERIODS} periods of one ${this.period}. Choose a longer period.`,
      );
    }
    return sample;
  }

  add({ timeMs, tbK, eiaDeg, known }: OceanPixels): void {
    const samples: PeriodSample[] = [];
    const groups = new Uint8Array(timeMs.length);
    timeMs.forEach((ms, row) => {
      const sample = (samples[row] = ms === timeMs[row - 1] ? samples[row - 1] : this.sampleAt(ms));
      const stretch = Math.floor(ms / STRETCH_MS);
      sample.pixels++;
      sample.sumOfTimesMs += ms;
      sample.stretches.add(stretch);
      groups[row] = ((stretch % GROUPS) + GROUPS) % GROUPS;
    });
    const looks = this.channels.map((channel, at) => ({
      ...channel,
      eiaDeg: takeRows(eiaDeg[at], known.rows),
    }));
    const simulatedK = simulateTb(looks, known.scenes, this.model);

    this.channels.forEach((channel, at) => {
      const shiftK = eiaDeg[at].map((deg) => channel.slopeKPerDeg * (channel.eiaDeg - deg) || 0);
      tbK[at].forEach((observedK, row) =>
        count(samples[row].channels[at].observed, groups[row], observedK + shiftK[row]),
      );
      simulatedK[at].forEach((modelK, place) => {
        const row = known.rows[place];
        if (Number.isNaN(modelK + tbK[at][row])) return;
        const { matched, simulated } = samples[row].channels[at];
        count(matched, groups[row], tbK[at][row] + shiftK[row]);
        count(simulated, groups[row], modelK + shiftK[row]);
      });
    });
  }
}
