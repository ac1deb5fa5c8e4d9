import type { ChannelCorrection } from '../../science/analysis/faults/tables';
import { snakeCase } from '../../science/analysis/flat-settings';
import type { OutputRow } from './run-tables';

/** One row for each point of each table. Times are whole milliseconds, so that no digit of them is rounded away. */
export function correctionRows(corrections: ChannelCorrection[]): OutputRow[] {
  return corrections.flatMap(({ channel, rangeK, tables }) =>
    tables.flatMap(({ by, at, deltaK }) =>
      at.map((x, point) => ({
        channel,
        by: snakeCase(by),
        at: by === 'time' ? Math.round(x) : x,
        delta_k: deltaK[point],
        valid_min_k: rangeK[0],
        valid_max_k: rangeK[1],
      })),
    ),
  );
}
