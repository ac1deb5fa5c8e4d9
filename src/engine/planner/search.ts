import { toCsv } from '../../formats/writers/csv';
import { DAY_MS } from '../../science/numerics/durations';
import { defaultedNumbers } from '../../science/options/schema';
import { ISO_TEXT, parseUtc } from '../../science/options/time';
import type { TimeSpan } from '../../science/orbits/spans';
import { trackCrossings, type TrackCrossing } from '../../science/planner/crossings';
import { daysFromEpoch } from '../../science/planner/element-sets';
import { estimateSampling, type Estimate } from '../../science/planner/estimate';
import { swathMeetings, type Meeting } from '../../science/planner/meetings';
import { CROSSING_LIMITS, SAMPLING_LIMITS, SEARCH_LIMITS } from '../../science/planner/options';
import { satelliteWarnings } from '../../science/planner/satellite';
import { rankTransferStandards, type TransferStandard } from '../../science/planner/transfer-standards';
import { downloadWindows } from '../../science/planner/windows';
import { defineCall, type Context } from '../call';
import { loadedElements, pairOf, SATELLITE_PAIR } from './satellites';

export interface Crossing extends TrackCrossing {
  /** For the satellite whose elements are the older. Absent between two nominal orbits. */
  daysFromEpoch?: number;
}

export interface Plan {
  labels: string[];
  span: TimeSpan;
  crossings: TrackCrossing[];
  meetings: Meeting[];
  estimate: Estimate;
  /** The times to download, for each sensor. */
  windowsCsv: Blob;
  warnings: string[];
}

const WINDOW_COLUMNS = ['sensor', 'catalogue_number', 'orbit', 'start_utc', 'end_utc', 'ocean_boxes'];
const iso = (timeMs: number): string => new Date(timeMs).toISOString();

const OPTIONS = {
  ...SATELLITE_PAIR,
  start: ISO_TEXT,
  ...defaultedNumbers({ ...SEARCH_LIMITS, ...SAMPLING_LIMITS }),
};

function spanOf({ start, days }: { start: string; days: number }): TimeSpan {
  return { startMs: parseUtc(start), endMs: parseUtc(start) + days * DAY_MS };
}

/** Where two ground tracks cross. Time is `a`'s. */
export const crossings = defineCall({
  options: { ...OPTIONS, ...defaultedNumbers(CROSSING_LIMITS) },
  async handle(settings, { progress }: Context): Promise<Crossing[]> {
    const [pair, span] = [pairOf(settings, await loadedElements()), spanOf(settings)];
    return trackCrossings(pair[0].orbit, pair[1].orbit, span, settings.maxMinutes, progress).map(
      (crossing) => {
        const moment = { startMs: Date.parse(crossing.time), endMs: Date.parse(crossing.time) };
        const ages = pair.flatMap(({ sets }) => (sets ? daysFromEpoch(sets, moment) : []));
        return ages.length > 0 ? { ...crossing, daysFromEpoch: Math.max(...ages) } : crossing;
      },
    );
  },
});

/** Where two swaths meet, what they would yield, and the times to download. */
export const planCampaign = defineCall({
  options: OPTIONS,
  async handle(settings, { progress }: Context): Promise<Plan> {
    const [pair, span] = [pairOf(settings, await loadedElements()), spanOf(settings)];
    const [a, b] = pair;
    const tracks = trackCrossings(a.orbit, b.orbit, span, settings.maxMinutes, (share) =>
      progress(0.3 * share),
    );
    const meetings = swathMeetings(a, b, span, settings, (share) => progress(0.3 + 0.7 * share));
    const windows = (['a', 'b'] as const).flatMap((side, index) => {
      const { label, id, sets } = pair[index];
      const who = sets ? [label, id, 'elements'] : [label, undefined, 'nominal'];
      return downloadWindows(meetings, side).map((own) => [
        ...who,
        iso(own.startMs),
        iso(own.endMs),
        own.oceanBoxes,
      ]);
    });
    return {
      labels: pair.map(({ label }) => label),
      span,
      crossings: tracks,
      meetings,
      estimate: estimateSampling(meetings, settings.days, settings),
      windowsCsv: new Blob([toCsv(WINDOW_COLUMNS, windows)], { type: 'text/csv' }),
      warnings: [...new Set(pair.flatMap((satellite) => satelliteWarnings(satellite, span)))],
    };
  },
});

/** The sensors that meet both `a` and `b` over open ocean, best first. */
export const transferStandards = defineCall({
  options: OPTIONS,
  async handle(settings, { progress }: Context): Promise<TransferStandard[]> {
    const loaded = await loadedElements();
    return rankTransferStandards(pairOf(settings, loaded), loaded, spanOf(settings), settings, progress);
  },
});
