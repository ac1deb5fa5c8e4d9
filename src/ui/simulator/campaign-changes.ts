import { labelOf } from '../../science/analysis/setting-changes';
import type { Limit } from '../../science/options/limit';
import type { Campaign } from '../../science/simulator/campaign';
import { FAULT_KINDS } from '../../science/simulator/faults';
import {
  CAMPAIGN_LIMITS,
  CHANNEL_LIMITS,
  NOISE_SCALE,
  ORBIT_LIMITS,
  SCAN_LIMITS,
  SESSION_LIMITS,
} from '../../science/simulator/limits';
import { designName } from '../../science/simulator/sensor';

export const ROLES = ['Reference', 'Target', 'Transfer standard'];

const LIMITS: Record<string, Pick<Limit, 'label' | 'unit'> | undefined> = {
  ...{
    ...CAMPAIGN_LIMITS,
    ...SESSION_LIMITS,
    ...ORBIT_LIMITS,
    ...SCAN_LIMITS,
    ...CHANNEL_LIMITS,
    ...FAULT_KINDS,
  },
  noiseScale: NOISE_SCALE,
};

type Entry = [label: string, value: string];

function entriesOf(values: object, owner = ''): Entry[] {
  return Object.entries(values).flatMap(([key, value]): Entry[] => {
    if (value === undefined || value === null) return [];
    if (typeof value === 'object') return entriesOf(value, owner);
    return [[owner + (LIMITS[key]?.label ?? labelOf(key)), `${value} ${LIMITS[key]?.unit ?? ''}`.trim()]];
  });
}

/** Every value of a campaign, under the page's name for it. */
function spelled({ sensors = [], ...span }: Partial<Campaign>): Map<string, string> {
  const ofSensors = sensors.flatMap(
    ({ name, channels, faults: { offsetsK = {}, ...faults } = {}, ...rest }, at): Entry[] => [
      [ROLES[at], name],
      [`${ROLES[at]}, channels`, channels?.map(designName).join(' ') ?? 'the catalogue’s'],
      ...(channels ?? []).flatMap((channel) =>
        entriesOf(
          { ...channel, ghz: undefined, sidebandGhz: undefined, pol: undefined },
          `${ROLES[at]} ${designName(channel)}, `,
        ),
      ),
      ...Object.entries(offsetsK).map(([channel, offsetK]): Entry => [
        `${ROLES[at]}, offset of ${channel}`,
        `${offsetK} K`,
      ]),
      ...entriesOf({ faults, rest }, `${ROLES[at]}, `),
    ],
  );
  return new Map([...entriesOf(span), ...ofSensors]);
}

export function campaignChanges(
  from: Partial<Campaign>,
  to: Partial<Campaign>,
): { label: string; from?: string; to?: string }[] {
  const [before, after] = [spelled(from), spelled(to)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((label) => ({ label, from: before.get(label), to: after.get(label) }))
    .filter((change) => change.from !== change.to);
}
