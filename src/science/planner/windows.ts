import { MINUTE_MS } from '../numerics/durations';
import { mergeSpans, type TimeSpan } from '../orbits/spans';
import type { Meeting } from './meetings';

/** Covers a sensor that looks aft where the planner has it look forward: twice 900 km at 6.6 km/s. */
const MARGIN_MS = 5 * MINUTE_MS;

/** The times of one sensor's data that are worth downloading, to whole minutes. */
export function downloadWindows(meetings: Meeting[], side: 'a' | 'b'): (TimeSpan & { oceanBoxes: number })[] {
  const useful = meetings.filter(({ oceanBoxes }) => oceanBoxes > 0);
  const padded = useful.map(({ [side]: { startMs, endMs } }) => ({
    startMs: Math.floor((startMs - MARGIN_MS) / MINUTE_MS) * MINUTE_MS,
    endMs: Math.ceil((endMs + MARGIN_MS) / MINUTE_MS) * MINUTE_MS,
  }));
  return mergeSpans(padded).map((window) => ({
    ...window,
    oceanBoxes: useful
      .filter(({ [side]: { startMs } }) => startMs >= window.startMs && startMs < window.endMs)
      .reduce((sum, { oceanBoxes }) => sum + oceanBoxes, 0),
  }));
}
