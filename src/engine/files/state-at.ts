import * as v from 'valibot';
import { parseTime } from '../../formats/readers/table/time-text';
import { filled } from '../../science/numerics/columns';
import { badOption } from '../../science/options/parse';
import { COLUMN, requireLength } from '../../science/physics/check-input';
import type { Scenes } from '../../science/physics/scenes';
import type { AncillarySample } from '../../science/state/ancillary';
import { defineCall } from '../call';
import { sampleLoadedAncillary } from './sample-ancillary';

export type SampledState = Scenes &
  AncillarySample['values'] &
  Pick<AncillarySample, 'coverage' | 'warnings'>;

const timeMsOf = (text: string): number => parseTime(text, { offsetMs: 0 });

const TIME_MS = v.pipe(
  v.custom<string>(
    (text) => typeof text === 'string' && !Number.isNaN(timeMsOf(text)),
    "an ISO 8601 time, such as '2011-10-11T00:00:00Z'",
  ),
  v.transform(timeMsOf),
);

/** The loaded ancillary fields at these points; NaN where none applies. */
export const stateAt = defineCall({
  options: {
    /** UTC unless it names a zone: one for all points, or one for each. */
    time: v.lazy((given) => (Array.isArray(given) ? v.array(TIME_MS) : TIME_MS)),
    latDeg: COLUMN,
    lonDeg: COLUMN,
    /** For profiles that are joined by the column `id`. */
    id: v.optional(COLUMN),
  },
  async handle(points): Promise<SampledState> {
    const [latDeg, lonDeg] = [Float64Array.from(points.latDeg), Float64Array.from(points.lonDeg)];
    const { length } = latDeg;
    requireLength('', points, length, 'point');
    const outside = latDeg.find((value) => Math.abs(value) > 90);
    if (outside !== undefined)
      throw badOption('latDeg', `latDeg holds ${outside}. Latitudes run from -90 to 90; is it a longitude?`);
    const timeMs = Array.isArray(points.time) ? Float64Array.from(points.time) : filled(length, points.time);
    const rowId = points.id && Float64Array.from(points.id);
    const { values, ...rest } = await sampleLoadedAncillary({ timeMs, latDeg, lonDeg, rowId }, true);
    const missing = (): Float64Array => filled(length, NaN);
    return {
      sstC: missing(),
      windMs: missing(),
      vapourMm: missing(),
      cloudMm: missing(),
      salinity: missing(),
      latDeg,
      month: timeMs.map((ms) => new Date(ms).getUTCMonth() + 1),
      ...values,
      ...rest,
    };
  },
});
