import { changesText } from '../monitor/changes-text';
import { groupRows } from '../resampling';
import {
  loopRoutes,
  routeText,
  sensorsOf,
  shortLabel,
  type Constellation,
  type ConstellationLoop,
} from './constellation';
import { whyUnreached, type ConstellationTable, type PeriodNetwork } from './table';

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  return [...groupRows([...items.keys()], (at) => keyOf(items[at])).values()].map((rows) =>
    rows.map((at) => items[at]),
  );
}

type Named = (label: string) => string;

function loopWarnings(loops: ConstellationLoop[], named: Named): string[] {
  return grouped(loops, (loop) => JSON.stringify(loopRoutes(loop))).flatMap((periods) => {
    const open = periods.flatMap(({ channels }) => channels.filter(({ standsOut }) => standsOut));
    if (open.length === 0) return [];
    const worst = open.reduce((a, b) => (Math.abs(b.closureK) > Math.abs(a.closureK) ? b : a));
    const count = periods.filter(({ channels }) => channels.some(({ standsOut }) => standsOut)).length;
    const [first, second] = loopRoutes(periods[0], named);
    return (
      `A loop does not close${periods.length > 1 ? ` in ${count} of ${periods.length} periods` : ''}: ${second} differs from ${first} ` +
      `at ${[...new Set(open.map(({ name }) => name))].join(', ')}, most by ${worst.closureK.toFixed(2)} ± ${worst.errorK.toFixed(2)} K at ${worst.name}. ` +
      'One of these sensors reads otherwise at other places, times or scenes. The uncertainties are widened to cover it.'
    );
  });
}

function gapWarnings(periods: PeriodNetwork[], target: string, reference: string): string[] {
  const own = periods.filter(({ present }) => present.includes(target));
  const gaps = own.filter(({ links }) => !links.some((link) => link.target === target));
  if (own.length === 0) return [`${target} has no data between start and end.`];
  if (gaps.length === 0) return [];
  const when = gaps.length < own.length ? ` in ${gaps.length} of its ${own.length} periods` : '';
  return [`${target} has no result${when}. ${whyUnreached(gaps[0], target, reference)}`];
}

/** A run's warning recurs in every period with other figures, and is given once, with the first. */
function runWarnings(periods: PeriodNetwork[], named: Named): string[] {
  const all = periods.flatMap(({ links }) =>
    links.flatMap((link) => link.warnings.map((text) => ({ link, text }))),
  );
  const kindOf = ({ link, text }: (typeof all)[number]): string =>
    JSON.stringify([link.reference, link.target, text.replace(/(?<=[ (])-?[\d.]+(?=[ ),°])/g, '')]);
  const firsts = grouped(all, kindOf).map(([first]) => first);
  return grouped(firsts, ({ text }) => text).map(
    (alike) =>
      `${alike.map(({ link }) => routeText([link.reference, link.target].map(named))).join(', ')}: ${alike[0].text}`,
  );
}

/** The gravest first: what is missing, what does not close, what changes, and then each run's own. */
export function networkWarnings(
  periods: PeriodNetwork[],
  { links, loops, trends }: ConstellationTable,
  targets: string[],
  reference: string,
): Pick<Constellation, 'findings' | 'warnings'> {
  const labels = sensorsOf(links);
  const named: Named = (label) => shortLabel(label, labels);
  const byState = new Set(
    links.filter(({ matching }) => matching === 'state').map(({ target }) => named(target)),
  );
  const changing = grouped(trends.filter(changesText), ({ target }) => target).map(
    (own) =>
      `${own[0].target} changes against ${reference} over time, at ${own.map(({ channel }) => channel).join(', ')}.`,
  );
  const findings = [
    ...targets.flatMap((target) => gapWarnings(periods, target, reference)),
    ...loopWarnings(loops, named),
    ...changing,
    ...(byState.size > 0
      ? [
          `Some results of ${[...byState].join(', ')} come by state, and rest on the weather analysis. The runs' warnings say where the two samples' climates, analyses or years differ.`,
        ]
      : []),
  ];
  return { findings, warnings: [...findings, ...runWarnings(periods, named)] };
}
