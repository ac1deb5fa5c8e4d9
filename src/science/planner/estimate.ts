import type { Meeting } from './meetings';
import type { Sampling } from './options';

export interface Estimate {
  /** Of the shared boxes, those over open ocean, 0 to 1. */
  oceanShare: number;
  /** Open-ocean boxes that pass the screens. */
  boxesPerDay: number;
  /** The standard error of a channel's mean ΔTb over the period, and the days that bring it to `wantedK`. NaN with no box. */
  errorK: number;
  daysNeeded: number;
}

/** Boxes of one meeting share an error, so a few large meetings are worth less than many small ones. */
export function estimateSampling(
  meetings: Pick<Meeting, 'boxes' | 'oceanBoxes'>[],
  days: number,
  sampling: Sampling,
): Estimate {
  const sum = (term: (meeting: (typeof meetings)[number]) => number): number =>
    meetings.reduce((total, meeting) => total + term(meeting), 0);
  const oceanBoxes = sum((meeting) => meeting.oceanBoxes);
  const kept = (oceanBoxes * sampling.keptPercent) / 100;
  const effectiveMeetings = oceanBoxes ** 2 / sum((meeting) => meeting.oceanBoxes ** 2);
  const errorK = Math.sqrt(sampling.boxStdK ** 2 / kept + sampling.crossingStdK ** 2 / effectiveMeetings);
  return {
    oceanShare: oceanBoxes / sum((meeting) => meeting.boxes),
    boxesPerDay: kept / days,
    errorK,
    daysNeeded: days * (errorK / sampling.wantedK) ** 2,
  };
}
