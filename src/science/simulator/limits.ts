import type { Limit, Limits, Setting, Settings } from '../options/limit';
import type { CircularElements } from '../orbits/orbit';
import type { ConicalScan } from '../orbits/scan';
import type { Campaign, ChannelDesign } from './campaign';

export const CAMPAIGN_LIMITS: Settings<Campaign> = {
  days: { label: 'Span', unit: 'days', range: [0.01, 3660], step: 1, standard: 1 },
  seed: { label: 'Seed', unit: '', range: [0, 9_999_999], step: 1, whole: true, standard: 1 },
  maxMinutes: { label: 'Time window', unit: 'min', range: [0, 360], step: 1, standard: 15 },
  scanStep: { label: 'Every nth scan', unit: '', range: [1, 100], step: 1, whole: true, standard: 1 },
  pixelStep: { label: 'Every nth pixel', unit: '', range: [1, 100], step: 1, whole: true, standard: 1 },
};

export const SESSION_LIMITS: Limits<NonNullable<Campaign['sessions']>> = {
  hours: { label: 'Observe for', unit: 'hours', range: [0.1, 240], step: 1 },
  everyDays: { label: 'Once every', unit: 'days', range: [0.1, 366], step: 1 },
};

export const ORBIT_LIMITS: Limits<CircularElements> = {
  altitudeKm: { label: 'Altitude', unit: 'km', range: [200, 2000], step: 1 },
  inclinationDeg: { label: 'Inclination', unit: '°', range: [0, 180], step: 0.01 },
  nodeLocalHours: { label: 'Node’s local time', unit: 'h', range: [0, 24], step: 0.1 },
  phaseDeg: { label: 'Angle from the node', unit: '°', range: [0, 360], step: 1 },
};

const INCIDENCE: Limit = { label: 'Incidence angle', unit: '°', range: [20, 65], step: 0.01 };

export const SCAN_LIMITS: Limits<ConicalScan> = {
  periodS: { label: 'Scan period', unit: 's', range: [0.5, 10], step: 0.1 },
  pixels: { label: 'Pixels per scan', unit: '', range: [2, 486], step: 1, whole: true },
  arcDeg: { label: 'Scan arc', unit: '°', range: [10, 180], step: 1 },
  eiaDeg: INCIDENCE,
};

export const CHANNEL_LIMITS: Limits<ChannelDesign> = {
  ghz: { label: 'Frequency', unit: 'GHz', range: [1, 195], step: 0.001 },
  sidebandGhz: { label: 'Sideband', unit: 'GHz', range: [0, 12], step: 0.1 },
  eiaDeg: INCIDENCE,
  bandwidthMhz: { label: 'Bandwidth', unit: 'MHz', range: [1, 10_000], step: 1 },
  integrationMs: { label: 'Integration time', unit: 'ms', range: [0.1, 1000], step: 0.1 },
  receiverK: { label: 'Receiver noise', unit: 'K', range: [0, 10_000], step: 1 },
  gainVariation: { label: 'Gain variation ΔG/G', unit: '', range: [0, 0.01], step: 0.0001 },
};

export const NOISE_SCALE: Setting = {
  label: 'Noise scale',
  unit: '×',
  range: [0, 10],
  step: 0.1,
  standard: 1,
};
export const OFFSET: Setting = { label: 'Offset', unit: 'K', range: [-50, 50], step: 0.1, standard: 0 };
