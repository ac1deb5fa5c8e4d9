export const MISSING = '–';

export const SIGN_CONVENTION =
  'ΔTb = predicted from the reference − observed by the target: the amount to add to the target.';

export function formatNumber(value: number | undefined, digits = 2): string {
  if (value === undefined || !Number.isFinite(value)) return MISSING;
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

export function formatSigned(value: number | undefined, digits = 2): string {
  const text = formatNumber(value, digits);
  return Number(text) > 0 ? `+${text}` : text;
}

/** A bias is never shown bare: an unknown uncertainty is `± ?`, and a small one never rounds to zero. */
export function formatBias(deltaK: number, uncertaintyK: number | undefined, digits = 2): string {
  if (!Number.isFinite(deltaK)) return MISSING;
  if (uncertaintyK === undefined || !Number.isFinite(uncertaintyK))
    return `${formatSigned(deltaK, digits)} ± ?`;
  const shown = uncertaintyK > 0 ? Math.max(uncertaintyK, 10 ** -digits) : 0;
  return `${formatSigned(deltaK, digits)} ± ${formatNumber(shown, digits)}`;
}

const COUNT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function formatCount(count: number | undefined): string {
  return count === undefined || !Number.isFinite(count) ? MISSING : COUNT.format(count);
}

/** `1 file`, `2 files`. */
export function formatCountOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export function formatPercent(fraction: number, digits = 0): string {
  return Number.isFinite(fraction) ? `${formatNumber(100 * fraction, digits)} %` : MISSING;
}

export function formatBytes(bytes: number): string {
  if (!Number.isFinite(bytes)) return MISSING;
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  const scaled = bytes / 1000 ** power;
  return `${scaled.toFixed(power > 0 && scaled < 100 ? 1 : 0)} ${units[power]}`;
}

/** UTC, to the minute. */
export function formatTime(time: string | number | undefined): string {
  const date = new Date(time ?? NaN);
  return Number.isNaN(date.getTime()) ? MISSING : date.toISOString().slice(0, 16).replace('T', ' ');
}

/** The second date is left out when it repeats the first. */
export function formatSpan(start: string | number | undefined, end: string | number | undefined): string {
  const [from, to] = [formatTime(start), formatTime(end)];
  if (from === to || to === MISSING) return from;
  return `${from} to ${to.startsWith(from.slice(0, 10)) ? to.slice(11) : to}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
