import { PAIRING } from './versions.generated';

/** The start of each kind of key in the `tables` store. Caches can be computed again from the rest. */
export const TablePrefix = { track: 'track/', pairs: 'pairs/', run: 'run/', cache: 'cache/' } as const;

/** Stands between the ids, and between the data keys, of files that are joined by band. */
export const JOINED_BY = '+';

/** Joined files have the track of the first. */
export function trackKey(dataKey: string): string {
  return TablePrefix.track + dataKey.split(JOINED_BY)[0];
}

/** Ends in the version of the code that reads and pairs. */
export function pairsKey(reference: string, target: string, maxMinutes: number, maxKm: number): string {
  return `${TablePrefix.pairs}${reference}/${target}/${maxMinutes}/${maxKm}/${PAIRING}`;
}

/** The same for one chunk of pairs, whichever version made it. */
export function withoutVersion(pairsKey: string): string {
  return pairsKey.slice(0, pairsKey.lastIndexOf('/'));
}

export function runTableKey(runId: string, part = ''): string {
  return `${TablePrefix.run}${runId}/${part}`;
}

/** In the `preferences` store. */
export function warmPointsKey(runId: string): string {
  return `warm-points:${runId}`;
}
