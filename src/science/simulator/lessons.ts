import { CAMPAIGN_DEFAULTS, EXAMPLE, type Campaign } from './campaign';
import type { Faults } from './faults';

export interface Lesson {
  label: string;
  campaign: Campaign;
}

function lesson(label: string, faults: Partial<Faults>, span: Partial<Campaign> = {}): Lesson {
  const [reference, target] = EXAMPLE.sensors;
  const sensors = [reference, { ...target, faults }];
  return { label, campaign: { ...CAMPAIGN_DEFAULTS, days: 2, scanStep: 2, pixelStep: 2, ...span, sensors } };
}

/** One fault each, in a campaign that is long enough to show it. */
export const LESSONS: Lesson[] = [
  lesson('Constant offsets', { ...EXAMPLE.sensors[1].faults }),
  lesson('Gain error', { gainPercent: 2 }),
  lesson('Warm load that follows the orbit', { warmLoadK: 2 }),
  lesson('Emissive reflector', { reflectorEmissivity: 0.035 }),
  lesson('Non-linear receiver', { nonLinearityK: 3 }),
  lesson('Ramp across the scan', { scanRampK: 1.5 }),
  lesson('Pointing error', { pitchDeg: 0.3, rollDeg: 0.3 }),
  lesson('Drift over a year', { driftKPerYear: 1 }, { days: 365, sessions: { hours: 12, everyDays: 28 } }),
];
