import { STANDARD_PRESSURE_HPA } from './build-profile';

const WARNINGS = {
  stale: 'points take values from a daily map whose nearest pass is more than 3 h away.',
  assumedSurfaces:
    `profiles have neither surface pressure nor geopotential, so their surface is put at ${STANDARD_PRESSURE_HPA} ` +
    'hPa. An error of 10 hPa moves the vapour column by about 3 %. Add either field.',
  elsewhere:
    'points have the id of a profile that was written for another swath, time or place, and do not take it.',
  ambiguous:
    'points have an id that is in more than one table of profiles, and take a profile from none of them. ' +
    'Give every pixel its own id across the files.',
};

/** How many points were served in each way that the user should know of. */
export type Doubts = Record<keyof typeof WARNINGS, number>;

export function doubtWarnings(batches: Doubts[]): string[] {
  return Object.entries(WARNINGS).flatMap(([kind, warning]) => {
    const count = batches.reduce((sum, doubts) => sum + doubts[kind as keyof Doubts], 0);
    return count > 0 ? `${count} ${warning}` : [];
  });
}
