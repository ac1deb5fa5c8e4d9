import * as v from 'valibot';
import { DAY_MS } from '../../science/numerics/durations';
import { badOption } from '../../science/options/parse';
import { numberIn } from '../../science/options/schema';
import { ISO_TEXT, parseUtc } from '../../science/options/time';
import { elementSets, type ElementSet } from '../../science/planner/element-sets';
import { footprintsAround, type Footprint } from '../../science/planner/footprints';
import type { Meeting } from '../../science/planner/meetings';
import { instrumentOn } from '../../science/planner/missions';
import type { SatellitePair } from '../../science/planner/options';
import { swathOutline, type SwathOutline } from '../../science/planner/outlines';
import { findSatellite, type Satellite } from '../../science/planner/satellite';
import { listFiles } from '../../store/records';
import { defineCall } from '../call';

export interface LoadedSatellite {
  number: number;
  name: string;
  /** The catalogue sensor that it carries. */
  sensor?: string;
  /** Of its latest elements, ISO 8601. */
  epoch: string;
}

const SATELLITE = v.union([v.number(), v.string()], 'a catalogue number, or the name of a catalogue sensor');
const SENSOR = v.optional(v.string('the name of a catalogue sensor'));

export const SATELLITE_PAIR = { a: SATELLITE, b: SATELLITE, sensorA: SENSOR, sensorB: SENSOR };

export async function loadedElements(): Promise<Map<number, ElementSet[]>> {
  return elementSets((await listFiles()).flatMap(({ elements }) => elements ?? []));
}

export function pairOf(
  { a, b, sensorA, sensorB }: SatellitePair,
  loaded: Map<number, ElementSet[]>,
): Satellite[] {
  const pair = [findSatellite(a, loaded, sensorA), findSatellite(b, loaded, sensorB)];
  if (pair[0].id === pair[1].id)
    throw badOption('b', 'Both are the same satellite. Choose two different ones as a and b.');
  return pair;
}

/** The satellites in the loaded element files, those with a known sensor first. */
export const satellites = defineCall({
  async handle(): Promise<LoadedSatellite[]> {
    const listed = [...(await loadedElements())].map(([number, sets]) => {
      const { name, epochMs } = sets[sets.length - 1];
      return { number, name, sensor: instrumentOn(number), epoch: new Date(epochMs).toISOString() };
    });
    return listed.sort((one, other) => Number(!one.sensor) - Number(!other.sensor));
  },
});

/** Both ground tracks and swaths, from `minutes` before `time` to as long after. */
export const groundTracks = defineCall({
  options: {
    ...SATELLITE_PAIR,
    time: ISO_TEXT,
    minutes: v.optional(numberIn({ range: [1, 720], unit: 'min' }), 50),
  },
  handle: async ({ time, minutes, ...ids }): Promise<(SwathOutline & { label: string })[]> =>
    pairOf(ids, await loadedElements()).map((own) => ({
      label: own.label,
      ...swathOutline(own, parseUtc(time), minutes),
    })),
});

const MEETING = v.custom<Meeting>((given) => {
  const meeting = given as Meeting | undefined;
  return [meeting?.a, meeting?.b].every((span) => span && span.endMs - span.startMs < DAY_MS);
}, 'one of the meetings that planCampaign() gives');

/** Both sensors' footprints in the middle of one meeting of a plan. */
export const footprints = defineCall({
  options: { ...SATELLITE_PAIR, meeting: MEETING },
  handle: async ({ meeting, ...ids }): Promise<{ label: string; footprints: Footprint[] }[]> =>
    pairOf(ids, await loadedElements()).map((own, index) => ({
      label: own.label,
      footprints: footprintsAround(own, meeting.latDeg, meeting.lonDeg, [meeting.a, meeting.b][index]),
    })),
});
