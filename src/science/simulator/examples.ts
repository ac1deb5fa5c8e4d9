import { EXAMPLE, type Campaign, type ChannelDesign, type SensorDesign } from './campaign';

/** The channels that an offset is given for, with those offsets. */
function withOffsets(
  name: string,
  offsetsK: Record<string, number>,
  more: Partial<SensorDesign> = {},
): SensorDesign {
  const channels = Object.keys(offsetsK).map((id): ChannelDesign => ({
    ghz: parseFloat(id),
    pol: id.endsWith('V') ? 'V' : 'H',
  }));
  return { name, channels, ...more, faults: { offsetsK, ...more.faults } };
}

export const AMSR_OFFSETS_K = {
  '10.65V': -1,
  '10.65H': 0.7,
  '18.7V': 1.9,
  '18.7H': -0.4,
  '23.8V': 0.9,
  '23.8H': 2.2,
  '36.5V': -1.3,
  '36.5H': 0.5,
};
const SSMI_OFFSETS_K = { '19.35V': 0.8, '19.35H': -1.4, '22.235V': 1.6, '37V': -0.9, '37H': 2.3 };

/** A quarter of the pixels is quicker to make, and still fills the boxes. */
const THIN_SCAN = { scan: { pixels: 61 } };

/** WindSat meets only TMI, which meets the other two. */
const DAY: Campaign = {
  ...EXAMPLE,
  sensors: [
    ...EXAMPLE.sensors,
    withOffsets('AMSR-E', AMSR_OFFSETS_K, THIN_SCAN),
    withOffsets('SSM/I', SSMI_OFFSETS_K),
  ],
};

/** Six hours in every 45 days. AMSR-E drifts, and SSM/I is on a made-up orbit that crosses the others', so that there are loops. */
const YEAR: Campaign = {
  ...EXAMPLE,
  days: 320,
  sessions: { hours: 6, everyDays: 45 },
  withState: true,
  sensors: [
    ...EXAMPLE.sensors,
    withOffsets('AMSR-E', AMSR_OFFSETS_K, { ...THIN_SCAN, faults: { driftKPerYear: 3 } }),
    withOffsets('SSM/I', SSMI_OFFSETS_K, {
      orbit: { altitudeKm: 828, inclinationDeg: 70, nodeLocalHours: 17, phaseDeg: 20 },
    }),
  ],
};

/** The built-in campaigns, by the tag that ends their sensors' labels. */
export const EXAMPLES = { example: DAY, year: YEAR };

export type ExampleName = keyof typeof EXAMPLES;
