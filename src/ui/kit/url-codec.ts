/** The part of the address after `#`: `#/calibration?method=regression`. */
export interface Route {
  view: string;
  params: URLSearchParams;
}

export function parseRoute(hash: string): Route {
  const [, view = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { view, params: new URLSearchParams(query) };
}

export function formatRoute({ view, params }: Route): string {
  const query = params.toString();
  return `#/${view}${query && `?${query}`}`;
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** A value equal to its default is left out of the address. */
export function encodeParam(value: unknown, fallback: unknown): string | undefined {
  if (value === undefined || JSON.stringify(value) === JSON.stringify(fallback)) return undefined;
  return typeof fallback === 'string' ? String(value) : JSON.stringify(value);
}

/** Text that is not of the default's kind, as in a damaged link, gives the default. */
export function decodeParam(text: string | null, fallback: unknown): unknown {
  if (text === null) return fallback;
  if (typeof fallback === 'string') return text;
  try {
    const value: unknown = JSON.parse(text);
    return fallback === undefined || kindOf(value) === kindOf(fallback) ? value : fallback;
  } catch {
    return fallback;
  }
}
