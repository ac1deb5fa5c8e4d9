import { isLink, type Link, type LinkEnds, type NoLink } from '../../science/analysis/network/link';
import type { RunEnds } from './link-settings';

/**
 * Gives a target that the reference does not meet one run against it, to be explored and exported. Each starts as soon
 * as its second leg is known, so that it is made beside the other links.
 */
export class Chains {
  /** How the reference's links compare, by their target. */
  private readonly direct = new Map<string, Link['matching']>();
  private readonly made = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly reference: string,
    private readonly targets: string[],
    private readonly makeRun: (ends: RunEnds) => Promise<object>,
  ) {}

  /** A target's links are taken in the order in which they were asked for, whichever finishes first. */
  follow({ reference: via, target, matching }: LinkEnds, tried: Promise<Link | NoLink>): void {
    const isMade = tried.then(isLink, () => false);
    if (via === this.reference) return void isMade.then((made) => made && this.direct.set(target, matching));
    if (!this.targets.includes(target) || this.direct.has(target) || this.direct.get(via) !== matching)
      return;
    const earlier = this.made.get(target);
    const chain = async (): Promise<string | undefined> => {
      const known = await earlier;
      if (known || !(await isMade)) return known;
      const outcome = await this.makeRun({ reference: this.reference, via, target, matching });
      return 'runId' in outcome ? String(outcome.runId) : undefined;
    };
    const pending = chain();
    // Its failure reaches the caller through `runIds`, unless a link has failed first.
    pending.catch(() => undefined);
    this.made.set(target, pending);
  }

  async runIds(): Promise<Record<string, string>> {
    const all = await Promise.all([...this.made].map(async ([target, runId]) => [target, await runId]));
    return Object.fromEntries(all.filter(([, runId]) => runId));
  }
}
