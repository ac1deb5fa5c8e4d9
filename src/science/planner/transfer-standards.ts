import { DAY_MS } from '../numerics/durations';
import { splitSpan, type TimeSpan } from '../orbits/spans';
import { CATALOGUE } from '../sensors/catalogue';
import { daysFromEpoch, type ElementSet } from './element-sets';
import { swathMeetings } from './meetings';
import { instrumentOn, observedAt } from './missions';
import type { SatelliteId, Search } from './options';
import { findSatellite, type Satellite } from './satellite';

export interface TransferStandard {
  id: SatelliteId;
  label: string;
  /** Whether the instrument observed in the year of the start. */
  observing: boolean;
  /** Open-ocean boxes shared with `a` and with `b`, before any screen. */
  boxesPerDayA: number;
  boxesPerDayB: number;
}

/** A long period is judged from this many of its days, evenly spread. */
const SAMPLE_DAYS = 7;
/** Older elements say no more than a nominal orbit does, and may not propagate at all. */
const USABLE_DAYS = 400;

/** Each loaded satellite with a known sensor, and the nominal orbit of every other catalogue sensor. */
function candidates(pair: Satellite[], loaded: Map<number, ElementSet[]>, span: TimeSpan): Satellite[] {
  const real = [...loaded]
    .filter(([id, sets]) => instrumentOn(id) && daysFromEpoch(sets, span) < USABLE_DAYS)
    .map(([id]) => findSatellite(id, loaded));
  // A sounder has too few channels to carry an imager's scale.
  const hasSounder = pair.some(({ scan }) => scan.crossTrack);
  const nominal = CATALOGUE.filter(
    ({ name, crossTrack }) =>
      (hasSounder || !crossTrack) && ![...real, ...pair].some(({ instrument }) => instrument === name),
  );
  const isInPair = ({ id, instrument }: Satellite): boolean =>
    pair.some((own) => own.id === id || own.id === instrument);
  return [
    ...real.filter((satellite) => !isInPair(satellite)),
    ...nominal.map(({ name }) => findSatellite(name, loaded)),
  ];
}

/** The sensors that meet both over open ocean, best first: those observing, then by the error of the two legs together. */
export function rankTransferStandards(
  [a, b]: Satellite[],
  loaded: Map<number, ElementSet[]>,
  span: TimeSpan,
  search: Search,
  progress?: (fraction: number) => void,
): TransferStandard[] {
  const samples = splitSpan(
    span,
    DAY_MS,
    Math.max(DAY_MS, Math.ceil((span.endMs - span.startMs) / SAMPLE_DAYS)),
  );
  const days = samples.reduce((sum, { startMs, endMs }) => sum + (endMs - startMs) / DAY_MS, 0);
  const boxesPerDay = (own: Satellite, via: Satellite): number =>
    samples
      .flatMap((day) => swathMeetings(own, via, day, search))
      .reduce((sum, { oceanBoxes }) => sum + oceanBoxes, 0) / days;
  const standards = candidates([a, b], loaded, span).flatMap((via, index, all) => {
    progress?.(index / all.length);
    const boxesPerDayA = boxesPerDay(a, via);
    const boxesPerDayB = boxesPerDayA && boxesPerDay(b, via);
    const observing = observedAt(via.instrument ?? '', span.startMs);
    return boxesPerDayB > 0 ? [{ id: via.id, label: via.label, observing, boxesPerDayA, boxesPerDayB }] : [];
  });
  const variance = (standard: TransferStandard): number =>
    1 / standard.boxesPerDayA + 1 / standard.boxesPerDayB;
  return standards.sort(
    (one, other) => Number(other.observing) - Number(one.observing) || variance(one) - variance(other),
  );
}
