import type { ErrorResponse, RunChannel } from '../../calibration/run';
import type { Matching } from '../../collocation/screen-settings';

export interface LinkEnds {
  reference: string;
  target: string;
  matching: Matching;
}

/** One run of a network: a target against another sensor, as that one was observed. */
export interface Link extends LinkEnds {
  runId: string;
  kept: number;
  referenceChannels: string[];
  channels: Pick<RunChannel, 'name' | 'n' | 'deltaK' | 'uncertaintyK' | 'sources' | 'reason'>[];
  response: ErrorResponse;
  warnings: string[];
}

/** Why two sensors give no link. */
export interface NoLink extends LinkEnds {
  reason: string;
  /** They have boxes, of which none gave a bias. */
  hasMet?: boolean;
}

export const isLink = (tried: Link | NoLink): tried is Link => 'runId' in tried;

/** Names one channel of one sensor. */
export const unknownOf = (sensor: string, channel: string): string => `${sensor}\n${channel}`;

/** The channels that the links put on the reference's scale. Every link to a sensor comes before those from it. */
export function reachedBy(links: Link[], reference: string): Set<string> {
  const reached = new Set<string>();
  for (const link of links) {
    for (const { name, n, sources } of link.channels) {
      if (n > 0 && (link.reference === reference || reached.has(unknownOf(link.reference, sources[0]))))
        reached.add(unknownOf(link.target, name));
    }
  }
  return reached;
}
