import type { SamplePoints } from '../ancillary';
import { compareText } from './series';
import type { AncillaryFile } from './source';
import { spanOfIndex, type Span } from './timing';

function spanText([startMs, endMs]: Span): string {
  const [start, end] = [startMs, endMs].map((ms) =>
    new Date(ms).toISOString().slice(0, 16).replace('T', ' '),
  );
  return start === end ? `${start} UTC` : `${start} to ${end} UTC`;
}

function notUsed(files: AncillaryFile[], label: (file: AncillaryFile) => string): string {
  const named = files.toSorted((a, b) => compareText(a.name, b.name));
  return `${named.map(label).join(', ')} ${files.length > 1 ? 'were' : 'was'} not used`;
}

/** Says why each of these files gave nothing. `timely` has the ids of those whose time is near a point's. */
export function unusedWarnings(files: AncillaryFile[], timely: Set<string>, points: SamplePoints): string[] {
  const timesMs = Float64Array.from(points.timeMs).filter(Number.isFinite).sort();
  if (timesMs.length === 0) return [];
  const isMistimed = ({ id, index }: AncillaryFile): boolean =>
    !timely.has(id) && index.startMs !== undefined;
  const isUnjoined = ({ index }: AncillaryFile): boolean => index.joinedById === true;
  const mistimed = files.filter(isMistimed);
  const unjoined = files.filter(isUnjoined);
  const others = files.filter((file) => !isMistimed(file) && !isUnjoined(file));
  const warnings: string[] = [];
  if (mistimed.length > 0) {
    warnings.push(
      `${notUsed(mistimed, ({ name, index }) => `${name} (valid ${spanText(spanOfIndex(index))})`)}: wrong day ` +
        `or hour. The data are from ${spanText([timesMs[0], timesMs[timesMs.length - 1]])}; add fields within 3 h of them.`,
    );
  }
  if (unjoined.length > 0) {
    warnings.push(
      `${notUsed(unjoined, ({ name }) => name)}: profiles are joined by the column id, and no point has an id that only this table holds, for that time and place.`,
    );
  }
  if (others.length > 0) {
    warnings.push(
      `${notUsed(others, ({ name }) => name)}: no value falls at the time and place of the data, ` +
        'or another file is closer in time or finer.',
    );
  }
  return warnings;
}
