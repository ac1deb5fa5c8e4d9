import { filled } from '../../numerics/columns';
import type { Profile } from '../../physics/scenes';
import { ANCILLARY_VARIABLES, type AncillaryVariable, type SamplePoints } from '../ancillary';
import type { Doubts } from './doubts';
import type { Demand, FileLabel, LoadedField, Quantity } from './field';
import { fillGridProfiles, type ServedProfiles } from './grid-profiles';
import { GridSampler, unserved, type Served } from './grid-sampler';
import type { LandTest } from './land-nodes';
import { vaguenessDays } from './series';
import type { AncillarySource, Observed } from './source';
import { comesWithin, REACH_MS, SHARING_MS, spanOf } from './timing';

export type LoadedSource = { file: FileLabel } & (
  Exclude<AncillarySource, { kind: 'observations' }> | ({ kind: 'observed' } & Observed)
);

type ServedVariables = Record<AncillaryVariable, Served>;

export interface BatchSample {
  served: ServedVariables;
  air: ServedProfiles;
  /** The gridded files that bore on any value. */
  usedIds: Set<string>;
  doubts: Doubts;
}

async function fillFromGrids(
  served: ServedVariables,
  sampler: GridSampler,
  fields: LoadedField[],
): Promise<void> {
  const surface = (wanted: Quantity): LoadedField[] =>
    fields.filter(({ quantity, levelHpa }) => quantity === wanted && levelHpa === undefined);
  // A mean of u and v is much shorter than the mean speed, and need not point as the wind did at any moment.
  const isUsable = ({ quantity, validity }: LoadedField): boolean =>
    !['windEastMs', 'windNorthMs'].includes(quantity) || validity.kind === 'instant';
  for (const variable of ANCILLARY_VARIABLES)
    await sampler.fill(served[variable], surface(variable).filter(isUsable));
  await sampler.fill(served.sstC, surface('skinC'));
  served.windMs.values.forEach((speed, row) => {
    const fromVector = Math.hypot(served.windEastMs.values[row], served.windNorthMs.values[row]);
    if (!Number.isNaN(speed) || Number.isNaN(fromVector)) return;
    served.windMs.values[row] = fromVector;
    served.windMs.files[row] = served.windEastMs.files[row];
  });
}

/** Returns how many points took an observation made more than 3 h away. */
function fillFromObservations(served: ServedVariables, sources: LoadedSource[], count: number): number {
  const closestMs: Partial<Record<AncillaryVariable, Float64Array>> = {};
  for (const source of sources) {
    if (source.kind !== 'observed') continue;
    const { values, apartMs } = source;
    for (const variable of ANCILLARY_VARIABLES) {
      const target = served[variable];
      // A point that an analysis has served counts as closer than any observation.
      const closest = (closestMs[variable] ??= target.values.map((value) =>
        Number.isNaN(value) ? Infinity : -1,
      ));
      values[variable]?.forEach((value, row) => {
        if (Number.isNaN(value) || apartMs[row] >= closest[row]) return;
        [target.values[row], target.files[row], closest[row]] = [value, source.file, apartMs[row]];
      });
    }
  }
  const stale = filled(count, 0);
  for (const closest of Object.values(closestMs)) {
    closest.forEach((apartMs, row) => (stale[row] ||= Number(apartMs > REACH_MS && apartMs < Infinity)));
  }
  return stale.reduce((sum, flag) => sum + flag, 0);
}

/** An id that two files hold could mean either profile, so it gets neither. */
function joinProfiles(
  sources: LoadedSource[],
  { rowId, timeMs, latDeg, lonDeg }: SamplePoints,
): ServedProfiles & { ambiguous: number; elsewhere: number } {
  const served = {
    profiles: new Array<Profile | undefined>(latDeg.length),
    files: unserved(latDeg.length).files,
    ambiguous: 0,
    elsewhere: 0,
  };
  const tables = sources.filter((source) => source.kind === 'profiles');
  for (let row = 0; rowId && row < rowId.length; row++) {
    const place = { timeMs: timeMs[row], latDeg: latDeg[row], lonDeg: lonDeg[row] };
    const withId = tables.filter(({ byId }) => byId.has(rowId[row]));
    const holders = withId.filter(({ belongs }) => belongs?.(rowId[row], place) ?? true);
    if (withId.length > 0 && holders.length === 0) served.elsewhere++;
    if (holders.length > 1) served.ambiguous++;
    if (holders.length !== 1) continue;
    [served.profiles[row], served.files[row]] = [holders[0].byId.get(rowId[row]), holders[0].file];
  }
  return served;
}

/**
 * Takes each variable at each point from the first that has it: analyses and daily fields, an instrument's
 * retrievals, longer means, climatologies. The points are in order of time.
 */
export async function sampleSources(
  sources: LoadedSource[],
  points: SamplePoints,
  isLand: LandTest,
  demand?: Demand,
): Promise<BatchSample> {
  const fields = sources.flatMap((source) =>
    (source.kind === 'grids' ? source.fields : [])
      .filter(({ validity }) =>
        comesWithin(points.timeMs, spanOf(validity) ?? [-Infinity, Infinity], SHARING_MS),
      )
      .map((field) => ({ ...field, file: source.file })),
  );
  const count = points.latDeg.length;
  const sampler = new GridSampler(points, fields, isLand, demand);
  const served = Object.fromEntries(
    ANCILLARY_VARIABLES.map((variable) => [variable, unserved(count)]),
  ) as ServedVariables;
  const isTimely = ({ validity }: LoadedField): boolean => vaguenessDays(validity) <= 1;

  await fillFromGrids(served, sampler, fields.filter(isTimely));
  const stale = fillFromObservations(served, sources, count);
  await fillFromGrids(
    served,
    sampler,
    fields.filter((field) => !isTimely(field)),
  );
  const air = joinProfiles(sources, points);
  const assumedSurfaces = await fillGridProfiles(air, sampler, fields);
  return {
    served,
    air,
    usedIds: sampler.used,
    doubts: { stale, assumedSurfaces, ambiguous: air.ambiguous, elsewhere: air.elsewhere },
  };
}
