import { OVERPASS_MS } from '../collocation/overpasses';
import { MINUTE_MS } from '../numerics/durations';
import { intervalOf, type Interval } from '../options/time-window';
import { SHARING_MS } from '../state/fields/timing';
import type { SourceFile } from './run';
import type { RunSettings } from './settings';

/** A window that is refused limits nothing here: the calibration says what is wrong with it. */
function intervalOrAll(settings: RunSettings): Interval {
  try {
    return intervalOf(settings);
  } catch {
    return intervalOf({});
  }
}

/** Those of the loaded files that can bear on a run of these sensors and times. By state, the reference may be of any time. */
export function sourcesFor(settings: RunSettings, loaded: SourceFile[]): SourceFile[] {
  const { reference, via, target, matching, maxMinutes } = settings;
  const { from, to } = intervalOrAll(settings);
  const marginMs = maxMinutes * MINUTE_MS + OVERPASS_MS + SHARING_MS;
  const isTimely = ({ sensor, spanMs: [firstMs, lastMs] = [NaN, NaN] }: SourceFile): boolean =>
    (matching === 'state' && sensor !== target) || !(lastMs < from - marginMs || firstMs >= to + marginMs);
  return loaded.filter(
    (file) => (file.sensor === undefined || [reference, via, target].includes(file.sensor)) && isTimely(file),
  );
}

/** The names of the files in `these` that `those` lack. */
export function sourcesMissingFrom(those: SourceFile[], these: SourceFile[]): string[] {
  const keyOf = ({ dataKey, sensor = '' }: SourceFile): string => `${dataKey} ${sensor}`;
  const known = new Set(those.map(keyOf));
  return these.filter((file) => !known.has(keyOf(file))).map(({ name }) => name);
}
