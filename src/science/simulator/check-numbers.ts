import type { Limit } from './limits';

const shown = (value: unknown): string => (typeof value === 'number' ? String(value) : JSON.stringify(value));

export function checkNumber(name: string, value: unknown, { range: [low, high], unit, whole }: Limit): void {
  if (typeof value === 'number' && value >= low && value <= high && (!whole || Number.isInteger(value)))
    return;
  const kind = whole ? 'a whole number' : 'a number';
  throw new Error(`Set ${name} to ${kind} from ${low} to ${high}${unit && ` ${unit}`}, not ${shown(value)}.`);
}

/** The options that are set. A misspelt one is refused, since ignoring it would answer another question. */
export function checkedOptions<T extends object>(
  name: string,
  given: T,
  limits: Record<string, Limit>,
  { others = [], required = [] }: { others?: string[]; required?: string[] } = {},
): T {
  const known = [...Object.keys(limits), ...others];
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new Error(`Pass ${name} as an object with any of ${known.join(', ')}.`);
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (!known.includes(key)) throw new Error(`There is no "${key}" in ${name}. Use ${known.join(', ')}.`);
    if (key in limits) checkNumber(`${key} in ${name}`, value, limits[key]);
  }
  const missing = required.find((key) => !entries.some(([set]) => set === key));
  if (missing) throw new Error(`Set ${missing} in ${name}.`);
  return Object.fromEntries(entries) as T;
}

/** A time without a zone is UTC. */
export function checkedTimeMs(name: string, time: unknown): number {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i.exec(
    String(time).trim(),
  );
  const timeMs = parts ? Date.parse(`${parts[1]}T${parts[2] ?? '00:00'}${parts[3] ?? 'Z'}`) : NaN;
  // Date.parse turns 30 February into a day of March.
  if (parts && Number.isFinite(timeMs) && new Date(parts[1]).toISOString().startsWith(parts[1]))
    return timeMs;
  throw new Error(`Set ${name} to an ISO 8601 time, such as "2008-04-16T00:00:00Z", not ${shown(time)}.`);
}
