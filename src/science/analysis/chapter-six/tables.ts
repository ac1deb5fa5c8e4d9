import type { Leg } from '../../calibration/leg';
import { rowsWhere, takeRows, type Column } from '../../numerics/columns';
import { moments } from '../../numerics/moments';
import { selectedRows } from '../breakdown';
import { periodName, periodAround, type Period } from '../periods';
import { groupRows } from '../resampling';
import { APPROACH_IDS, APPROACHES, type ChapterSection, type ChapterTable, type Comparison } from './chapter';

type Group = [label: string, rows: Column];
export type Grouping = (leg: Leg) => Group[];

const allRows = ({ boxes }: Leg): Uint32Array => rowsWhere(boxes.length, () => true);

export const ALL_CASES: Grouping = (leg) => [['All cases', allRows(leg)]];

export const LIMITED_CASES: Grouping = (leg) => {
  const limited = new Set(
    leg.channels.flatMap((_, channel) => [...selectedRows(leg, channel, { limited: true })]),
  );
  return [['Limited cases', [...limited]]];
};

export const BY_PASS: Grouping = (leg) => {
  const { ascending } = leg.boxes.target;
  return [
    ['Ascending', rowsWhere(ascending.length, (row) => ascending[row] >= 0.5)],
    ['Descending', rowsWhere(ascending.length, (row) => ascending[row] < 0.5)],
  ];
};

const byTime =
  (nameOf: (timeMs: number) => string): Grouping =>
  (leg) =>
    [...groupRows(allRows(leg), (row) => nameOf(leg.boxes.target.timeMs[row]))].sort(([a], [b]) =>
      a.localeCompare(b),
    );

export const byPeriod = (period: Period): Grouping =>
  byTime((timeMs) => periodName(new Date(periodAround(timeMs, period).from).toISOString(), period));

export const BY_SEASON = byTime((timeMs) => {
  const date = new Date(timeMs);
  return `${date.getUTCFullYear()}, quarter ${1 + Math.floor(date.getUTCMonth() / 3)}`;
});

/** The channels that the dissertation's Taylor series reaches. */
export const channelsOf = ({ taylor }: Comparison): string[] =>
  taylor.run.channels.filter(({ n }) => n > 0).map(({ name }) => name);

/** Each approach's mean over the groups of `means`, and its mean and standard deviation over those of `spreads`. */
export function chapterTable(
  comparison: Comparison,
  [number, title]: [string, string],
  { means, spreads }: { means?: Grouping; spreads?: Grouping },
): ChapterTable {
  const channels = channelsOf(comparison);
  const rows = APPROACH_IDS.flatMap((id) => {
    const { leg } = comparison[id];
    const columns = channels.map(
      (wanted) => leg.channels.find(({ name }) => name === wanted)?.deltaK ?? new Float64Array(),
    );
    const rowOf = ([label, members]: Group, statistic: 'mean' | 'std'): ChapterTable['rows'][number] => ({
      approach: APPROACHES[id],
      label: `${label}, ${statistic}`,
      valuesK: columns.map((deltaK) => moments(takeRows(deltaK, members))[statistic]),
      n: statistic === 'mean' ? members.length : undefined,
    });
    return [
      ...(means?.(leg) ?? []).map((group) => rowOf(group, 'mean')),
      ...(spreads?.(leg) ?? []).flatMap((group) => [rowOf(group, 'mean'), rowOf(group, 'std')]),
    ];
  });
  return { number, title, channels, rows };
}

export function ownError(comparison: Comparison): ChapterSection['ownError'] {
  const channels = channelsOf(comparison);
  const valuesOf = (id: keyof Comparison, field: 'deltaK' | 'uncertaintyK' | 'methodErrorK'): number[] =>
    channels.map((wanted) => comparison[id].run.channels.find(({ name }) => name === wanted)?.[field] ?? NaN);
  const todayK = valuesOf('today', 'deltaK');
  const departuresK = (id: keyof Comparison): number[] =>
    valuesOf(id, 'deltaK').map((deltaK, at) => deltaK - todayK[at]);
  const rows = APPROACH_IDS.flatMap((id) =>
    Object.entries({
      ΔTb: valuesOf(id, 'deltaK'),
      'Uncertainty, 1σ': valuesOf(id, 'uncertaintyK'),
      ...(id !== 'today' && { 'Less today’s ΔTb': departuresK(id) }),
      ...(id === 'taylor' && { 'Error of the series alone': valuesOf(id, 'methodErrorK') }),
    }).map(([label, valuesK]) => ({ approach: APPROACHES[id], label, valuesK })),
  );
  const worstOf = (id: keyof Comparison): string => {
    const sizesK = departuresK(id).map((valueK) => Math.abs(valueK) || 0);
    const worstK = Math.max(...sizesK);
    return `${worstK.toFixed(1)} K (${channels[sizesK.indexOf(worstK)]})`;
  };
  return {
    text:
      `On these data the 2008 Taylor series lies up to ${worstOf('taylor')} from today’s result, and the 2008 regression up to ${worstOf('regression')}. ` +
      'What lies beyond today’s uncertainty is the preset’s own error, and no bias of a sensor.',
    table: { number: 'The preset’s own error', title: 'each approach beside today’s', channels, rows },
  };
}
