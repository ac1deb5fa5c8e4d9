import type { Setting } from '../options/limit';

/** The choices that make up a model, with the words that the page shows for them. */
export const MODEL_CHOICES = {
  preset: { current: 'Current', 'radtb-2008': 'RadTb 2008 (the dissertation)' },
  gases: { R20: 'Rosenkranz 2020', R98: 'Rosenkranz 1998', Gross: 'Gross line (stand-in for RadTb’s)' },
  cloud: { R15: 'Rosenkranz 2015', Liebe91: 'Liebe 1991' },
  sea: { MW2012: 'Meissner–Wentz 2012', WM2000: 'Wentz–Meissner 2000' },
  permittivity: {
    MW2012: 'Meissner–Wentz 2012',
    MW2004: 'Meissner–Wentz 2004',
    WM2000: 'Wentz–Meissner 2000',
    KS1977: 'Klein–Swift 1977',
  },
  atmosphere: { layered: 'Layered', WM2000: 'Closed form (WM2000)' },
  humidity: { marine: 'From 80 % humidity at the sea', fixed: 'Fixed at 2 km' },
} as const;

export type ChoiceName = keyof typeof MODEL_CHOICES;
export type Choices = { [Name in ChoiceName]: keyof (typeof MODEL_CHOICES)[Name] };

export const MODEL_SWITCHES = {
  scatteredSky: 'Sky scattered by the rough sea',
  cloudFraction: 'Cloud fraction moistens the cloud layer',
  exact: 'Line by line (slow)',
} as const;

export type Switches = Record<keyof typeof MODEL_SWITCHES, boolean>;

/** Factors on published terms, for asking how much each one matters. */
export const MODEL_COEFFICIENTS = {
  oxygenScale: { label: 'Oxygen absorption', unit: '×', range: [0.5, 1.5], step: 0.01, standard: 1 },
  vapourLineScale: { label: 'Vapour line strength', unit: '×', range: [0.5, 1.5], step: 0.01, standard: 1 },
  vapourWidthScale: { label: 'Vapour line width', unit: '×', range: [0.5, 1.5], step: 0.01, standard: 1 },
  vapourContinuumScale: { label: 'Vapour continuum', unit: '×', range: [0, 2], step: 0.01, standard: 1 },
  cloudScale: { label: 'Cloud absorption', unit: '×', range: [0.5, 1.5], step: 0.01, standard: 1 },
  permittivityScale: {
    label: 'Sea water’s permittivity',
    unit: '×',
    range: [0.8, 1.2],
    step: 0.01,
    standard: 1,
  },
  windScale: { label: 'Wind-induced emission', unit: '×', range: [0, 2], step: 0.01, standard: 1 },
  cloudFractionPerMm: {
    label: 'Cloud fraction rate b',
    unit: '/mm',
    range: [1, 200],
    step: 0.1,
    standard: 51.3,
  },
} satisfies Record<string, Setting>;

export type Coefficients = Record<keyof typeof MODEL_COEFFICIENTS, number>;

/** The closed-form atmosphere has one term for all of vapour, and no cloud layer to moisten. */
export function isInUse(name: keyof Coefficients, model: Choices & Switches): boolean {
  if (name === 'cloudFractionPerMm') return model.cloudFraction && model.atmosphere === 'layered';
  return !name.startsWith('vapour') || model.atmosphere === 'layered';
}
