/** What kind of ocean a sample of pixels saw, and whose word for it was taken. */

import type { Column } from '../numerics/columns';
import { mean } from '../numerics/moments';

const MEANS = {
  sstC: { label: 'SST', unit: ' °C', unlike: 4 },
  windMs: { label: 'wind', unit: ' m/s', unlike: 2 },
  vapourMm: { label: 'vapour', unit: ' mm', unlike: 6 },
  latDeg: { label: 'latitude', unit: '°', unlike: 20 },
} as const;

type Quantity = keyof typeof MEANS;

export interface Climate extends Record<Quantity, number> {
  label: string;
  /** Where the state came from, such as "GRIB2 files". */
  analysis: string;
}

export function climateOf(label: string, analysis: string, columns: Record<Quantity, Column>): Climate {
  const { sstC, windMs, vapourMm, latDeg } = columns;
  return {
    label,
    analysis,
    sstC: mean(sstC),
    windMs: mean(windMs),
    vapourMm: mean(vapourMm),
    latDeg: mean(latDeg),
  };
}

export function unlikeClimates(a: Climate, b: Climate): string[] {
  const gaps = Object.entries(MEANS).flatMap(([name, { label, unit, unlike }]) => {
    const [one, other] = [a[name as Quantity], b[name as Quantity]];
    return Math.abs(one - other) > unlike
      ? `${label} ${one.toFixed(0)} against ${other.toFixed(0)}${unit}`
      : [];
  });
  if (gaps.length === 0) return [];
  return [
    `${a.label} and ${b.label} saw different climates (mean ${gaps.join('; ')}). The errors of the model and of the analysis differ between climates, and pass for a bias. Add data from like seas and seasons.`,
  ];
}

export function unlikeAnalyses(a: Climate, b: Climate): string[] {
  if (a.analysis === b.analysis) return [];
  return [
    `The two states come from different analyses: ${a.analysis} for ${a.label}, and ${b.analysis} for ${b.label}. Their difference passes for a bias, above all near 22 GHz and at H. Use one analysis for both.`,
  ];
}
