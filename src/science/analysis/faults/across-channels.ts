/** What the channels tell one another. A fault seldom spares the others, and among many channels chance marks one. */

import type { BoxFit, FittedTerm } from './box-fit';
import type { Standings } from './box-problem';
import type { TermId } from './terms';

/** A term is common if this share of the channels, and this many, keep it unprompted. */
const COMMON = { share: 1 / 4, channels: 3 };

export const isCommon = (count: number, channels: number): boolean =>
  count >= Math.max(COMMON.channels, COMMON.share * channels);

function standingsOf(fits: BoxFit[]): Standings {
  const byId = new Map<TermId, FittedTerm[]>();
  for (const { terms } of fits)
    for (const [id, term] of new Map(terms.map((one) => [one.id, one])))
      byId.set(id, [...(byId.get(id) ?? []), term]);
  const standings: Standings = {};
  for (const [id, terms] of [...byId].sort(([, a], [, b]) => b.length - a.length)) {
    // One fault under two names is common under the more frequent only.
    const aliases = terms.filter(({ rivals }) => rivals.some((rival) => standings[rival] === 'common'));
    standings[id] = isCommon(terms.length - aliases.length, fits.length) ? 'common' : 'rare';
  }
  return standings;
}

/** Fits again each channel that lacks a common term or has a rare one. */
export function acrossChannels(
  fits: (BoxFit | undefined)[],
  refit: (channel: number, standings: Standings) => BoxFit | undefined,
): (BoxFit | undefined)[] {
  const standings = standingsOf(fits.filter((fit) => fit !== undefined));
  const agrees = ({ terms }: BoxFit): boolean =>
    Object.entries(standings).every(
      ([id, standing]) => terms.some((term) => term.id === id) === (standing === 'common'),
    );
  return fits.map((fit, channel) => (!fit || agrees(fit) ? fit : refit(channel, standings)));
}
