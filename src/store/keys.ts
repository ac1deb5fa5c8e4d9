/** Raise one of these whenever a change can move a number, so that no stored answer is served again. */
export const PAIRING_VERSION = 1;
export const ALGORITHM_VERSION = 1;

/** The start of each kind of key in the `tables` store. Caches can be computed again from the rest. */
export const TablePrefix = { track: 'track/', pairs: 'pairs/', run: 'run/', cache: 'cache/' } as const;

export function trackKey(dataKey: string): string {
  return TablePrefix.track + dataKey;
}

export function pairsKey(reference: string, target: string, maxMinutes: number, maxKm: number): string {
  return `${TablePrefix.pairs}${reference}/${target}/${maxMinutes}/${maxKm}/${PAIRING_VERSION}`;
}

export function runTableKey(runId: string, part = ''): string {
  return `${TablePrefix.run}${runId}/${part}`;
}

/** In the `preferences` store. */
export function warmPointsKey(runId: string): string {
  return `warm-points:${runId}`;
}
