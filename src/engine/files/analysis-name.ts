import type { PixelField } from '../../science/swath/swath';
import type { FileRecord } from '../../store/file-record';

const STATE_FIELDS = ['sstC', 'windMs', 'vapourMm'] as const;

/** Names the source of a sensor's state, as far as files tell: two products in one format look alike. */
export function analysisName(
  columns: Partial<Record<PixelField, Float32Array | Float64Array>>,
  ancillary: FileRecord[],
): string {
  const own = STATE_FIELDS.filter((name) => columns[name]?.some(Number.isFinite));
  const fillsGap = ({ ancillary: index }: FileRecord): boolean =>
    Boolean(
      index?.variables.some(
        (name) => name === 'profiles' || STATE_FIELDS.some((field) => field === name && !own.includes(field)),
      ),
    );
  const kinds = ancillary.filter(fillsGap).map(({ format, ancillary: index }) => {
    const origin = index?.retrievedFrom ? ` from ${index.retrievedFrom}` : '';
    return `${format} files${origin}`;
  });
  return [...(own.length > 0 ? ['its own columns'] : []), ...new Set(kinds.sort())].join(' and ');
}
