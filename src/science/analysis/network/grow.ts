/** Decides which runs a network needs, outwards from the reference. */

import type { Matching } from '../../collocation/screen-settings';
import type { PairedSensor } from '../../collocation/usable-pairs';
import { nearestSource } from '../../methods/sources';
import { seesSea } from '../../sensors/bands';
import { sameRadiometer, type SensorIdentity } from '../../sensors/channel';
import { isLink, reachedBy, unknownOf, type Link, type LinkEnds, type NoLink } from './link';

export interface Network {
  /** Every link to a sensor comes before those from it. */
  links: Link[];
  failures: NoLink[];
}

export type TryLink = (ends: LinkEnds) => Promise<Link | NoLink>;

const labelOf = ({ sensor }: PairedSensor): string => sensor.label;

const isCopyOf = (copy: SensorIdentity, original: SensorIdentity): boolean =>
  copy.label.startsWith(`${original.label} `) &&
  copy.label.slice(original.label.length).includes('corrected');

/** A leaf takes one link and serves none: its pixels would count twice, or simulated ones would move real results. */
function isLeaf({ sensor }: PairedSensor, at: number, sensors: PairedSensor[]): boolean {
  return (
    sensor.simulated !== sensors[0].sensor.simulated ||
    sensors.slice(0, at).some((earlier) => sameRadiometer(earlier.sensor, sensor)) ||
    (at > 0 && sensors.some((other) => isCopyOf(sensor, other.sensor)))
  );
}

class Growth {
  private links: Link[] = [];
  private readonly failures: NoLink[] = [];
  private readonly placed: string[];
  private readonly leaves: string[];

  /** The reference comes first. */
  constructor(
    private readonly sensors: PairedSensor[],
    private readonly tryLink: TryLink,
  ) {
    this.placed = [labelOf(sensors[0])];
    this.leaves = sensors.filter(isLeaf).map(labelOf);
  }

  get network(): Network {
    return { links: this.links, failures: this.failures };
  }

  get waiting(): string[] {
    return this.sensors.map(labelOf).filter((label) => !this.placed.includes(label));
  }

  /** Makes the runs side by side, and gives the sensors that they are the first to reach. */
  async attempt(wanted: LinkEnds[]): Promise<string[]> {
    const [before, [reference]] = [this.placed.length, this.placed];
    for (const tried of await Promise.all(wanted.map(this.tryLink))) {
      if (!isLink(tried)) this.failures.push(tried);
      else if (!this.placed.includes(tried.target) || !this.leaves.includes(tried.target)) this.add(tried);
    }
    const place = ({ target }: Link): number => this.placed.indexOf(target);
    const isFarther = (link: Link): number =>
      Number(link.reference !== reference || link.matching === 'state');
    this.links = this.links.toSorted((a, b) => place(a) - place(b) || isFarther(a) - isFarther(b));
    return this.placed.slice(before);
  }

  private add(link: Link): void {
    const { reference, target, matching } = link;
    const reached = reachedBy([...this.links, link], this.placed[0]);
    if (!link.channels.some(({ name }) => reached.has(unknownOf(target, name)))) {
      const reason = `${target} meets ${reference} only in channels that are not on the reference's scale.`;
      this.failures.push({ reference, target, matching, reason });
      return;
    }
    this.links.push(link);
    if (!this.placed.includes(target)) this.placed.push(target);
  }

  /** Links each sensor of the frontier to those after it and to those not yet reached, which are the next frontier. */
  async spread(first: string[], matching: Matching): Promise<void> {
    for (let frontier = first; frontier.length > 0;) {
      const sources = frontier.filter((label) => !this.leaves.includes(label));
      const wanted = [...sources, ...this.waiting].flatMap((target, at) =>
        sources.slice(0, at).map((reference) => ({ reference, target, matching })),
      );
      frontier = await this.attempt(wanted);
    }
  }

  /** Those that met another only over land or ice. */
  overAnySurface(): LinkEnds[] {
    return this.failures
      .filter(
        ({ hasMet, matching, target }) => hasMet && matching === 'ocean' && this.waiting.includes(target),
      )
      .map(({ reference, target }) => ({ reference, target, matching: 'any-surface' }));
  }

  /** Those that do not meet the reference over the ocean, and lack a channel that it could give them. */
  byState(): LinkEnds[] {
    const [[reference], [own, ...others]] = [this.placed, this.sensors];
    const reached = reachedBy(this.links, reference);
    const isWanting = ({ sensor: { label }, channels }: PairedSensor): boolean =>
      !this.links.some(
        (link) => link.reference === reference && link.target === label && link.matching === 'ocean',
      ) &&
      channels.some(
        (channel) => nearestSource(own.channels, channel) && !reached.has(unknownOf(label, channel.name)),
      );
    return others
      .filter(isWanting)
      .map((target) => ({ reference, target: labelOf(target), matching: 'state' }));
  }
}

export interface Wanted {
  reference: PairedSensor;
  targets: PairedSensor[];
  /** These serve only where a target cannot be reached without them. */
  others: PairedSensor[];
  matching: Matching;
}

/** Of two sensors equally far from the reference, the one that sees more of the sea fits the state. */
const bestFirst = (sensors: PairedSensor[]): PairedSensor[] =>
  sensors.toSorted((a, b) => b.channels.filter(seesSea).length - a.channels.filter(seesSea).length);

export async function growNetwork(
  { reference, targets, others, matching }: Wanted,
  tryLink: TryLink,
): Promise<Network> {
  const byMeeting = async (sensors: PairedSensor[]): Promise<Growth> => {
    const growth = new Growth([reference, ...bestFirst(sensors)], tryLink);
    if (matching === 'state') return growth;
    await growth.spread([labelOf(reference)], matching);
    await growth.spread(await growth.attempt(growth.overAnySurface()), matching);
    return growth;
  };
  const isTarget = ({ target }: LinkEnds): boolean => targets.map(labelOf).includes(target);
  let growth = await byMeeting(targets);
  const isShort = matching === 'any-surface' ? growth.waiting.length > 0 : growth.byState().length > 0;
  if (others.length > 0 && isShort) growth = await byMeeting([...targets, ...others]);
  if (matching === 'any-surface') return growth.network;

  const reached = await growth.attempt(growth.byState().filter(isTarget));
  if (matching === 'ocean') await growth.spread(reached, matching);
  return growth.network;
}
