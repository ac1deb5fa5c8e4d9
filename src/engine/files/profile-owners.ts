/** An id means something only within the swath that it was written for, so a table of profiles must find that swath. */

import { baseOfName } from '../../formats/readers/series-name';
import { perPixel } from '../../formats/writers/swath-columns';
import { DAY_MS } from '../../science/numerics/durations';
import { median } from '../../science/numerics/moments';
import type { Profile } from '../../science/physics/scenes';
import { isSameScene, type Place } from '../../science/state/fields/profile-places';
import { readingRanges } from '../../science/swath/grids';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { mayHaveIds } from '../../store/sensor-list';
import { isAvailable, namesOf } from './file-content';
import { withSwath } from './sensor-files';

export interface Ownership {
  /** Whether the point with this id is the row that the profile was written for. */
  belongs(id: number, place: Place): boolean;
  warnings: string[];
}

/** A date in a name may be that of the month's or the week's start. */
const NAME_REACH_MS = 32 * DAY_MS;
/** The lowest air is seldom further than this from the surface's temperature. */
const MOST_MISFIT_K = 6;
const REMEDY = 'Give the table time, lat and lon columns, or name its swath under Reading in the Files view.';

function fitsDateInName(name: string, { start, end }: SwathRecord): boolean {
  const [, year, month, day] =
    /(?<![a-z\d])((?:19|20)\d\d)(?:-?([01]\d)(?:-?([0-3]\d))?)?(?!\d)/i.exec(baseOfName(name)) ?? [];
  if (!year) return true;
  const fromMs = Date.UTC(Number(year), Number(month ?? 1) - 1, Number(day ?? 1));
  return (
    Date.parse(end) >= fromMs - DAY_MS && Date.parse(start) <= fromMs + (month ? NAME_REACH_MS : 366 * DAY_MS)
  );
}

function likelyOwners(table: FileRecord, swaths: SwathRecord[]): { owners: SwathRecord[]; isNamed: boolean } {
  const baseOf = (name: string): string => baseOfName(name).toLowerCase();
  const { swath: chosen } = table.options;
  if (chosen)
    return {
      owners: swaths.filter(({ id, name }) => id === chosen || baseOf(name) === baseOf(chosen)),
      isNamed: true,
    };
  const timely = swaths.filter((swath) => fitsDateInName(table.name, swath));
  const stem = baseOf(table.name).replace(/^(profiles?|soundings?)[ _.-]*|[ _.-]*(profiles?|soundings?)/, '');
  const namesakes = timely.filter(({ name }) => baseOf(name) === stem);
  return namesakes.length > 0 ? { owners: namesakes, isNamed: true } : { owners: timely, isNamed: false };
}

/** Where and when each of the table's ids is in a swath, and how far its air is from the swath's own temperatures. */
function findIds(
  record: SwathRecord,
  byId: Map<number, Profile>,
): Promise<{ found: [number, Place][]; misfitK: number }> {
  return withSwath(record, async (source) => {
    const found: [number, Place][] = [];
    const misfitsK: number[] = [];
    for (const range of readingRanges(source.info.grids[0].scanCount)) {
      const block = await source.block(0, range);
      if (!block.rowId) break;
      const { latDeg, lonDeg, fields } = block;
      const timeMs = perPixel(block, (scan) => block.scanTimeMs[scan]);
      block.rowId.forEach((id, row) => {
        const profile = byId.get(id);
        if (!profile) return;
        found.push([id, { timeMs: timeMs[row], latDeg: latDeg[row], lonDeg: lonDeg[row] }]);
        misfitsK.push(
          Math.abs(profile.tK[0] - (fields.airTempK?.[row] || (fields.sstC?.[row] ?? NaN) + 273.15)),
        );
      });
    }
    return { found, misfitK: median(misfitsK) };
  });
}

export async function findOwnership(
  table: FileRecord,
  byId: Map<number, Profile>,
  records: FileRecord[],
): Promise<Ownership> {
  const swaths = records.filter(mayHaveIds) as SwathRecord[];
  const { owners, isNamed } = likelyOwners(table, swaths);
  const places = new Map<number, { owner: SwathRecord; place: Place }[]>();
  const [holders, unread, warnings]: [SwathRecord[], SwathRecord[], string[]] = [[], [], []];
  for (const owner of owners) {
    if (!(await isAvailable(owner))) {
      unread.push(owner);
      continue;
    }
    const { found, misfitK } = await findIds(owner, byId);
    if (!table.options.swath && misfitK > MOST_MISFIT_K) {
      warnings.push(
        `${table.name} is not joined to ${owner.name}: its lowest air is ${misfitK.toFixed(0)} K from that swath's temperatures. ${REMEDY}`,
      );
      continue;
    }
    if (found.length > 0) holders.push(owner);
    for (const [id, place] of found)
      if (!places.get(id)?.push({ owner, place })) places.set(id, [{ owner, place }]);
  }
  const contested = [...places].filter(([, [first, ...rest]]) =>
    rest.some(({ owner, place }) => owner !== first.owner && !isSameScene(first.place, place)),
  );
  contested.forEach(([id]) => places.delete(id));
  if (contested.length > 0)
    warnings.push(
      `${contested.length} ids of ${table.name} stand for different scenes in ${namesOf(holders)}, so their profiles are not used. ${REMEDY}`,
    );
  else if (!isNamed && holders.length + unread.length > 0)
    warnings.push(
      `${table.name} is joined to ${namesOf([...holders, ...unread])} by id alone: nothing else shows that it was written for them. ${REMEDY}`,
    );
  if (owners.length === 0 && swaths.length > 0)
    warnings.push(
      `${table.name} is not joined to ${namesOf(swaths)}: ${table.options.swath ? `it is for ${table.options.swath}` : 'its name gives another date'}. ${REMEDY}`,
    );
  const isDuring = (timeMs: number, { start, end }: SwathRecord): boolean =>
    isSameScene({ timeMs }, { timeMs: Math.min(Math.max(timeMs, Date.parse(start)), Date.parse(end)) });
  return {
    belongs: (id, place) =>
      places.get(id)?.some((own) => isSameScene(own.place, place)) ??
      unread.some((owner) => isDuring(place.timeMs, owner)),
    warnings,
  };
}
