import type { Polarisation } from '../../science/sensors/channel';

// Hues after Okabe and Ito's palette for colour-blind readers, at a lightness that shows on both themes.

export const POL_COLOURS: Record<Polarisation, string> = { V: '#2a82d2', H: '#dd7500' };
export const POL_SYMBOLS = { V: 'circle', H: 'diamond' } as const;

/** For guides, and for whatever is there only to be compared with. */
export const NEUTRAL = '#828c99';

/** For series that are not polarisations. It starts with hues that V and H do not have. */
const SERIES = ['#0f9d76', '#c566a0', '#7d6fe0', '#b39700', '#3fb0d8', '#d9503f', '#9a7355', NEUTRAL];

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

export function translucent(hexColour: string, opacity: number): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hexColour.slice(at, at + 2), 16));
  return `rgba(${red},${green},${blue},${opacity})`;
}

/** For signed values: use it with `zmid: 0` or `cmid: 0`. */
export const DIVERGING_SCALE: [number, string][] = [
  [0, '#5e3c99'],
  [0.5, '#d9dde2'],
  [1, '#00785a'],
];
