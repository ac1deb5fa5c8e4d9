import { standardsOf, type Settings } from '../options/limit';

/** A catalogue number in a loaded element file, or a catalogue sensor's name for its nominal orbit. */
export type SatelliteId = number | string;

export interface SatellitePair {
  a: SatelliteId;
  b: SatelliteId;
  /** The catalogue sensor whose scan to use, if not the one that the satellite is known to carry. */
  sensorA?: string;
  sensorB?: string;
}

export interface Search {
  days: number;
  maxMinutes: number;
  /** Sea poleward of this is taken to be frozen. */
  iceLatitudeDeg: number;
}

/** What the estimate of the sampling error assumes. A short pilot run gives better values than the defaults. */
export interface Sampling {
  wantedK: number;
  /** Of the open-ocean boxes, those that pass the screens. */
  keptPercent: number;
  /** The scatter of ΔTb between boxes of one crossing, and between the means of crossings. */
  boxStdK: number;
  crossingStdK: number;
}

export type PlanOptions = SatellitePair & { start: string } & Partial<Search & Sampling>;

export const SEARCH_LIMITS: Settings<Search> = {
  days: { label: 'Period', unit: 'days', range: [0.01, 366], step: 1, standard: 7 },
  maxMinutes: { label: 'Time window', unit: 'min', range: [0, 180], step: 1, standard: 15 },
  iceLatitudeDeg: { label: 'Ice poleward of', unit: '°', range: [40, 90], step: 1, standard: 60 },
};

/** Ground tracks alone are cheap, so they may be searched further. */
export const CROSSING_LIMITS: Settings<Search> = {
  ...SEARCH_LIMITS,
  days: { ...SEARCH_LIMITS.days, range: [0, 3660] },
  maxMinutes: { ...SEARCH_LIMITS.maxMinutes, range: [0, 2880] },
};

export const SAMPLING_LIMITS: Settings<Sampling> = {
  wantedK: { label: 'Wanted sampling error', unit: 'K', range: [0.005, 1], step: 0.005, standard: 0.05 },
  keptPercent: { label: 'Boxes kept by the screens', unit: '%', range: [1, 100], step: 1, standard: 60 },
  boxStdK: { label: 'Scatter between boxes', unit: 'K', range: [0, 5], step: 0.05, standard: 0.6 },
  crossingStdK: { label: 'Scatter between crossings', unit: 'K', range: [0, 2], step: 0.05, standard: 0.3 },
};

export const SEARCH_DEFAULTS: Search = standardsOf(SEARCH_LIMITS);
export const SAMPLING_DEFAULTS: Sampling = standardsOf(SAMPLING_LIMITS);
