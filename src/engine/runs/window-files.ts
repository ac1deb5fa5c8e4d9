import { OVERPASS_MS } from '../../science/collocation/overpasses';
import { TiepointError, type ErrorCode } from '../../science/errors';
import { MINUTE_MS } from '../../science/numerics/durations';
import { intervalOf, windowText, type TimeWindow } from '../../science/options/time-window';
import { SHARING_MS, spanOfIndex, type Span } from '../../science/state/fields/timing';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { ancillaryFiles, filesOfSensor } from '../../store/sensor-list';

type Reach = TimeWindow & { maxMinutes?: number };

export function spanOfFile({ ancillary, start = '', end = '' }: FileRecord): Span {
  return ancillary ? spanOfIndex(ancillary) : [Date.parse(start), Date.parse(end)];
}

/** The files that can bear on a window. A result is keyed by these alone, so files of other times leave it standing. */
export function filesInWindow<File extends FileRecord>(records: File[], reach: Reach): File[] {
  const { from, to } = intervalOf(reach);
  const swathMs = reach.maxMinutes === undefined ? 0 : reach.maxMinutes * MINUTE_MS + OVERPASS_MS;
  return records.filter((record) => {
    const [firstMs, lastMs] = spanOfFile(record);
    const marginMs = swathMs + (record.ancillary ? SHARING_MS : 0);
    return !(lastMs < from - marginMs || firstMs >= to + marginMs);
  });
}

/** The ancillary files that reach the times of these swaths. */
export function ancillaryFor(swaths: SwathRecord[], records: FileRecord[]): FileRecord[] {
  const spans = swaths.map(({ start, end }) => [
    Date.parse(start) - SHARING_MS,
    Date.parse(end) + SHARING_MS,
  ]);
  return ancillaryFiles(records).filter(({ ancillary }) => {
    const [firstMs, lastMs] = ancillary ? spanOfIndex(ancillary) : [NaN, NaN];
    return spans.some(([fromMs, toMs]) => firstMs <= toMs && lastMs >= fromMs);
  });
}

export function requireObserving(records: FileRecord[], label: string, reach: Reach, code: ErrorCode): void {
  const files = filesOfSensor(records, label);
  if (filesInWindow(files, reach).length > 0) return;
  const last = files.map(({ end }) => end).reduce((a, b) => (a > b ? a : b));
  throw new TiepointError(
    code,
    `${label} has no data${windowText(reach)}. Its files run from ${files[0].start} to ${last}: change start and end, or add files.`,
  );
}
