import { filled } from '../../numerics/columns';
import { vapourColumnMm } from '../../physics/atmosphere/profile';
import type { Scenes } from '../../physics/scenes';
import type { OceanState } from '../../state/retrieval/variables';
import { ORIGINS, poseFit, type FoundState } from '../find-state';
import type { Estimation, LegInput } from '../leg';

/** The state as the files' columns or the ancillary fields give it, with nothing fitted. Unknown cloud is taken as none. */
export function analysedState(input: LegInput, estimation: Estimation): FoundState {
  const { known, origin } = poseFit(input, estimation);
  const given = known as Scenes & OceanState;
  const { length } = input.boxes;
  const cloudMm = given.cloudMm.map((mm, row) =>
    Math.max(0, Number.isNaN(mm) ? input.ancillary.values.cloudMm?.[row] || 0 : mm),
  );
  const vapourMm = given.vapourMm.map((mm, row) => {
    const profile = given.profiles?.[row];
    return profile ? vapourColumnMm(profile) : mm;
  });
  const state = { sstC: given.sstC, windMs: given.windMs, vapourMm, cloudMm };
  const cloudOrigin = given.cloudMm.map((mm) => ORIGINS.indexOf(Number.isNaN(mm) ? 'ancillary' : 'file'));
  return {
    state,
    scenes: { ...given, ...state },
    origin: { ...origin, cloudMm: cloudOrigin },
    misfit: filled(length, NaN),
    residualsK: [],
    warnings: [],
  };
}
