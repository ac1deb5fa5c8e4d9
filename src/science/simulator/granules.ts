import { TiepointError } from '../errors';
import { DAY_MS, MINUTE_MS } from '../numerics/durations';
import { once } from '../numerics/once';
import { circularOrbit } from '../orbits/orbit';
import { overlaps, timesOver } from '../orbits/overlap';
import type { Scanner } from '../orbits/scan';
import { mergeSpans, splitSpan, type TimeSpan } from '../orbits/spans';
import type { ResolvedCampaign } from './resolve-campaign';
import type { SimulatedSensor } from './sensor';

/** The scans that one sensor makes in one revolution: one file. */
export interface Granule {
  /** An index into the campaign's sensors. */
  sensor: number;
  /** From 1 at the campaign's start. */
  orbit: number;
  /** Runs of the scans that thinning leaves, numbered from the campaign's start. */
  runs: { first: number; count: number }[];
}

/** About what a browser stores in a few minutes. */
const MAX_PIXELS = 30e6;
const MAX_GRANULES = 4000;

const scannerOf = ({ orbit, scan }: SimulatedSensor): Scanner => ({ orbit: circularOrbit(orbit), scan });

function observingSpans({ startMs, days, sessions }: ResolvedCampaign): TimeSpan[] {
  const whole = { startMs, endMs: startMs + days * DAY_MS };
  if (!sessions) return splitSpan(whole, DAY_MS);
  return splitSpan(whole, sessions.hours * 60 * MINUTE_MS, sessions.everyDays * DAY_MS);
}

/** For each sensor, the times in `span` at which it scans. */
function scanningSpans(campaign: ResolvedCampaign, span: TimeSpan): TimeSpan[][] {
  const { keep, region, maxMinutes } = campaign;
  const scanners = campaign.sensors.map(scannerOf);
  const spans = scanners.map((): TimeSpan[] => (keep === 'all' ? [span] : []));
  for (let a = 0; keep === 'crossings' && a < scanners.length; a++) {
    for (let b = a + 1; b < scanners.length; b++) {
      for (const overlap of overlaps(scanners[a], scanners[b], span, maxMinutes)) {
        spans[a].push(overlap.a);
        spans[b].push(overlap.b);
      }
    }
  }
  return region ? spans.map((own, s) => own.flatMap((part) => timesOver(region, scanners[s], part))) : spans;
}

function granulesOf(campaign: ResolvedCampaign, sensor: number, spans: TimeSpan[]): Granule[] {
  const { startMs, days, scanStep } = campaign;
  const orbit = circularOrbit(campaign.sensors[sensor].orbit);
  const stepMs = 1000 * campaign.sensors[sensor].scan.periodS * scanStep;
  const firstTurn = orbit.revolution(startMs);
  const scanAt = (timeMs: number): number =>
    Math.ceil(Math.min(Math.max(0, timeMs - startMs), days * DAY_MS) / stepMs);
  const byOrbit = new Map<number, Granule>();
  for (const span of mergeSpans(spans)) {
    for (
      let turn = Math.floor(orbit.revolution(span.startMs));
      turn <= orbit.revolution(span.endMs);
      turn++
    ) {
      const turnStartMs = (count: number): number => startMs + (count - firstTurn) * orbit.periodMs;
      const first = scanAt(Math.max(span.startMs, turnStartMs(turn)));
      const count = scanAt(Math.min(span.endMs, turnStartMs(turn + 1))) - first;
      if (count <= 0) continue;
      const granule = byOrbit.get(turn) ?? { sensor, orbit: turn - Math.floor(firstTurn) + 1, runs: [] };
      byOrbit.set(turn, granule).get(turn)?.runs.push({ first, count });
    }
  }
  return [...byOrbit.values()];
}

export function scanTimesMs(
  { sensors, startMs, scanStep }: ResolvedCampaign,
  { sensor, runs }: Granule,
): Float64Array {
  const stepMs = 1000 * sensors[sensor].scan.periodS * scanStep;
  return Float64Array.from(
    runs.flatMap(({ first, count }) =>
      Array.from({ length: count }, (_, i) => startMs + Math.round((first + i) * stepMs)),
    ),
  );
}

/** The places in the scan that are made, centred so that thinning favours neither side. */
export function scanPositions({ sensors, pixelStep }: ResolvedCampaign, sensor: number): number[] {
  const last = sensors[sensor].scan.pixels - 1;
  const first = Math.floor((last % pixelStep) / 2);
  return Array.from({ length: Math.floor(last / pixelStep) + 1 }, (_, i) => first + i * pixelStep);
}

export function pixelCount(campaign: ResolvedCampaign, granules: Granule[]): number {
  const widths = campaign.sensors.map((_, sensor) => scanPositions(campaign, sensor).length);
  return granules.reduce(
    (sum, { sensor, runs }) => runs.reduce((all, run) => all + run.count * widths[sensor], sum),
    0,
  );
}

const LEAST_SAMPLE = 4;
/** A sample of so many spans is believed only if it makes the campaign this many times too large. */
const sureExcess = (spans: number): number => Math.max(3, 48 / spans);

const durationMs = (spans: TimeSpan[]): number =>
  mergeSpans(spans).reduce((sum, { startMs, endMs }) => sum + endMs - startMs, 0);

/** `granules` are the campaign's in `spans` of its spans, which are `share` of its time. */
function checkSize(campaign: ResolvedCampaign, granules: Granule[], spans: number, share: number): void {
  const pixels = pixelCount(campaign, granules);
  const excess = Math.max(pixels / MAX_PIXELS, granules.length / MAX_GRANULES);
  if (excess <= 1 && excess / share <= sureExcess(spans)) return;
  throw new TiepointError(
    'too-large',
    `This campaign has ${share < 1 ? 'about ' : ''}${(pixels / share / 1e6).toFixed(share < 1 ? 0 : 1)} million pixels in ` +
      `${Math.round(granules.length / share)} files, and the limits are ` +
      `${MAX_PIXELS / 1e6} million and ${MAX_GRANULES}. Shorten it, observe in sessions, or make every nth scan and pixel.`,
  );
}

/** Finding the crossings of years is slow, so ever denser samples of the spans are checked on the way. */
function granulesWithinLimits(campaign: ResolvedCampaign): Granule[] {
  const spans = observingSpans(campaign).map((span) => ({
    span,
    scanning: once(() => scanningSpans(campaign, span)),
  }));
  const wholeMs = durationMs(spans.map(({ span }) => span));
  for (let step = 2 ** Math.floor(Math.log2(Math.max(1, spans.length / LEAST_SAMPLE))); ; step /= 2) {
    const sample = spans.filter((_, index) => (index + 1) % step === 0);
    const granules = campaign.sensors.flatMap((_, sensor) =>
      granulesOf(
        campaign,
        sensor,
        sample.flatMap(({ scanning }) => scanning()[sensor]),
      ),
    );
    checkSize(campaign, granules, sample.length, durationMs(sample.map(({ span }) => span)) / wholeMs);
    if (step === 1) return granules;
  }
}

/** The files of a campaign, sensor by sensor. It refuses a campaign that is empty or too large. */
export function planGranules(campaign: ResolvedCampaign): Granule[] {
  const granules = granulesWithinLimits(campaign);
  const idle = campaign.sensors.find((_, index) => !granules.some(({ sensor }) => sensor === index));
  if (!idle) return granules;
  const cause =
    campaign.keep === 'crossings'
      ? `meets no other sensor within ${campaign.maxMinutes} minutes`
      : 'makes no scan';
  const where = campaign.region ? ' over the region' : '';
  throw new TiepointError(
    'unsuitable',
    `${idle.name} ${cause}${where} in this span. Lengthen the span or change an orbit.`,
  );
}
