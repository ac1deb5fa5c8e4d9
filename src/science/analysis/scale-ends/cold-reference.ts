import { DAY_MS, YEAR_MS } from '../../numerics/durations';
import { bandOf, HIGH_BAND } from '../../sensors/bands';
import type { NamedChannel, SensorIdentity } from '../../sensors/channel';
import type { Climate } from '../../state/climate';
import { plainLine } from '../line-fit';
import type { Period } from '../periods';
import { emptySample, type ChannelHistograms, type ColdSamples, type PeriodSample } from './cold-samples';
import { coldBoundK, sampleSize, tailOf, withError, withNoise, type Tail } from './low-tail';

/** With fewer pixels, the coldest 2 % are too few to fit. */
const MIN_PIXELS = 1000;
/** Less ocean than an hour of track, or fewer pixels than this, seldom includes its coldest scenes. */
const AMPLE_STRETCHES = 30;
export const AMPLE_PIXELS = 5000;
/** Pixels from this many separate passes are nearly independent, so the fewest that can be fitted will do. */
const SPARSE_STRETCHES = 500;
const MIN_PERIODS_FOR_DRIFT = 4;
/** Over less time, weather would be read as an enormous drift. */
const MIN_DAYS_FOR_DRIFT = 30;

const SCATTERING_WARNING =
  'Above 80 GHz, snow and ice in clouds can be colder than any sea, so the low tail is a poorer bound there.';

/** Errors are those of sampling alone. NaN where the sample is too small, or no state is known. */
export interface ColdEstimate {
  n: number;
  coldK: number;
  errorK: number;
  /** The cold reference of the pixels whose state is known, less that of their simulated Tb. */
  minusSimulatedK: number;
  minusSimulatedErrorK: number;
  /** Whether the sample is large and wide enough to stand for the ocean. */
  ample: boolean;
}

export interface Drift {
  kPerYear: number;
  errorKPerYear: number;
}

export interface ChannelColdReference extends NamedChannel, ColdEstimate {
  eiaDeg: number;
  /** `time` is the mean time of a period's pixels. */
  periods: (ColdEstimate & { start: string; time: string })[];
  drift?: Drift;
  driftMinusSimulated?: Drift;
  tail?: Tail;
}

export interface ColdReference {
  sensor: SensorIdentity;
  period: Period;
  channels: ChannelColdReference[];
  /** Of the pixels whose state is known. */
  climate?: Climate;
  warnings: string[];
}

function estimate(
  { observed, matched, simulated }: ChannelHistograms,
  { stretches }: PeriodSample,
  noiseK: number,
): ColdEstimate {
  const n = sampleSize(observed);
  const none = { valueK: NaN, errorK: NaN };
  const cold = n < MIN_PIXELS ? none : withError((without) => coldBoundK(observed, without));
  // Noise lengthens the observed tail, so the simulated one needs it too.
  const noisy = withNoise(simulated, noiseK);
  const difference =
    sampleSize(matched) < MIN_PIXELS
      ? none
      : withError((without) => coldBoundK(matched, without) - coldBoundK(noisy, without));
  return {
    n,
    coldK: cold.valueK,
    errorK: cold.errorK,
    minusSimulatedK: difference.valueK,
    minusSimulatedErrorK: difference.errorK,
    ample:
      n >= AMPLE_PIXELS
        ? stretches.size >= AMPLE_STRETCHES
        : n >= MIN_PIXELS && stretches.size >= SPARSE_STRETCHES,
  };
}

/** The least-squares slope through the ample periods, with its error from their scatter about the line. */
function driftOf(
  periods: ChannelColdReference['periods'],
  figure: 'coldK' | 'minusSimulatedK',
): Drift | undefined {
  const used = periods.filter((period) => period.ample && Number.isFinite(period[figure]));
  const years = used.map(({ time }) => Date.parse(time) / YEAR_MS);
  if (
    used.length < MIN_PERIODS_FOR_DRIFT ||
    (years[used.length - 1] - years[0]) * YEAR_MS < MIN_DAYS_FOR_DRIFT * DAY_MS
  )
    return undefined;
  const { pivot, offset, slope } = plainLine(
    years,
    used.map((period) => period[figure]),
  );
  const misfit = used.reduce(
    (sum, period, at) => sum + (period[figure] - offset - slope * (years[at] - pivot)) ** 2,
    0,
  );
  const leverage = years.reduce((sum, year) => sum + (year - pivot) ** 2, 0);
  return { kPerYear: slope, errorKPerYear: Math.sqrt(misfit / (used.length - 2) / leverage) };
}

function wholeSample(samples: PeriodSample[], channelCount: number): PeriodSample {
  const whole = emptySample(NaN, channelCount);
  for (const { stretches, channels } of samples) {
    for (const stretch of stretches) whole.stretches.add(stretch);
    channels.forEach((histograms, at) => {
      for (const kind of ['observed', 'matched', 'simulated'] as const) {
        histograms[kind].forEach((inBin, bin) => (whole.channels[at][kind][bin] += inBin));
      }
    });
  }
  return whole;
}

function warningsAbout(label: string, channels: ChannelColdReference[]): string[] {
  const most = Math.max(0, ...channels.map(({ n }) => n));
  if (most < MIN_PIXELS) {
    return [
      `The sample is too small: ${label} has ${most} pixels of rain-free ocean, and a cold reference needs ${MIN_PIXELS}. Add more orbits.`,
    ];
  }
  const { ample, periods, drift, driftMinusSimulated } = channels.find(({ n }) => n === most) ?? channels[0];
  const need = `${AMPLE_PIXELS} pixels from an hour of track over the ocean`;
  if (!ample) {
    return [
      `The sample of ${label} is too small to stand for the ocean, which takes ${need}. These values bound this stretch of sea only. Add more orbits.`,
    ];
  }
  const small = periods.filter((period) => !period.ample).length;
  return [
    ...(small > 0
      ? [
          `${label}: in ${small} of ${periods.length} periods the sample is too small (under ${need}). They take no part in the drift. Choose a longer period, or monitor the sensor against the model.`,
        ]
      : []),
    ...(drift && !driftMinusSimulated
      ? [
          `${label}: weather and season move the cold reference too. Load ancillary fields for these dates to take them out.`,
        ]
      : []),
  ];
}

export function summariseCold(
  sensor: SensorIdentity,
  { byPeriod, channels, period }: ColdSamples,
): ColdReference {
  const samples = [...byPeriod.values()].sort((a, b) => a.startMs - b.startMs);
  const whole = wholeSample(samples, channels.length);
  const summaries = channels.map(({ name, ghz, pol, eiaDeg, noiseK }, at): ChannelColdReference => {
    const periods = samples.map((sample) => ({
      start: new Date(sample.startMs).toISOString(),
      time: new Date(sample.sumOfTimesMs / sample.pixels).toISOString(),
      ...estimate(sample.channels[at], sample, noiseK),
    }));
    const overall = estimate(whole.channels[at], whole, noiseK);
    return {
      ...{ name, ghz, pol, eiaDeg, ...overall, periods },
      drift: driftOf(periods, 'coldK'),
      driftMinusSimulated: driftOf(periods, 'minusSimulatedK'),
      tail: Number.isFinite(overall.coldK) ? tailOf(whole.channels[at].observed) : undefined,
    };
  });
  const hasHighBand = summaries.some(
    ({ ghz, coldK }) => bandOf({ ghz }) === HIGH_BAND && Number.isFinite(coldK),
  );
  return {
    sensor,
    period,
    channels: summaries,
    warnings: [...warningsAbout(sensor.label, summaries), ...(hasHighBand ? [SCATTERING_WARNING] : [])],
  };
}
