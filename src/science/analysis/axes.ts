/** What a bias can be broken down by. Pass, scan position, orbit phase and beta are the target's. */
export const AXES = {
  time: { label: 'Time', unit: 'UTC' },
  latitude: { label: 'Latitude', unit: '°' },
  longitude: { label: 'Longitude', unit: '°' },
  pass: { label: 'Target’s pass', unit: '' },
  referencePass: { label: 'Reference’s pass', unit: '' },
  scanPosition: { label: 'Scan position', unit: 'pixel' },
  sceneTb: { label: 'Scene Tb', unit: 'K' },
  sst: { label: 'Sea temperature', unit: '°C' },
  wind: { label: 'Wind', unit: 'm/s' },
  vapour: { label: 'Water vapour', unit: 'mm' },
  cloud: { label: 'Cloud water', unit: 'mm' },
  orbitPhase: { label: 'Orbit phase from midnight', unit: '°' },
  beta: { label: 'Sun’s beta angle', unit: '°' },
} as const;

export type Axis = keyof typeof AXES;
export const AXIS_IDS = Object.keys(AXES) as Axis[];

/** Closed ranges. Time is in ms; a pass is 1 for ascending and 0 for descending. */
export type Filters = Partial<Record<Axis, [low: number, high: number]>>;

/** The calm, dry and clear cases of Hong (2008), chapter 6. */
export const LIMITED_SUBSET: Filters = {
  wind: [-Infinity, 8],
  vapour: [-Infinity, 40],
  cloud: [-Infinity, 0.1],
};

export const DEFAULT_MIN_COUNT = 50;
/** Few boxes lie at the ends of a scan, and its worst faults are there. */
export const DEFAULT_MIN_SCAN_COUNT = 5;

export function axisTitle(axis: Axis): string {
  const { label, unit } = AXES[axis];
  return unit ? `${label} (${unit})` : label;
}

export function isPassAxis(axis: Axis): boolean {
  return axis === 'pass' || axis === 'referencePass';
}
