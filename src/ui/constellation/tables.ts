import { html, nothing, type TemplateResult } from 'lit';
import { changesText } from '../../science/analysis/monitor/changes-text';
import {
  loopRoutes,
  routeText,
  sensorsOf,
  shortLabel,
  type Constellation,
  type ConstellationLink,
  type ConstellationRow,
} from '../../science/analysis/network/constellation';
import { periodName } from '../../science/analysis/periods';
import { MATCHINGS } from '../../science/collocation/screen-settings';
import { formatBias, formatCount, MISSING, notice, paged, type TableColumn } from '../kit';
import { openRunButton } from './open-run';

const PERIODS_SHOWN = 8;

export function shortNames({ links, targets }: Constellation): (label: string) => string {
  const labels = [...sensorsOf(links), ...targets];
  return (label) => shortLabel(label, labels);
}

/** A line for each sensor and channel, and a column for each period. */
export function biasTable(
  constellation: Constellation,
  page: number,
  turn: (page: number) => void,
): TemplateResult {
  const { rows, trends, period } = constellation;
  const short = shortNames(constellation);
  const lines = new Map<string, ConstellationRow[]>();
  for (const row of rows) {
    const key = JSON.stringify([row.target, row.channel]);
    lines.set(key, [...(lines.get(key) ?? []), row]);
  }
  const starts = paged([...new Set(rows.map(({ start }) => start))].sort(), PERIODS_SHOWN, page, turn);
  const ofPeriod = (start: string | undefined): TableColumn<ConstellationRow[]> => ({
    header: period ? periodName(start, period) : 'ΔTb ± 1σ',
    unit: period ? undefined : 'K',
    numeric: true,
    cell: (line) => {
      const row = line.find((one) => one.start === start);
      return row
        ? html`<span title=${row.reason ?? `${formatCount(row.n)} boxes, ${row.route}`}
            >${formatBias(row.deltaK, row.uncertaintyK)}</span
          >`
        : MISSING;
    },
  });
  const remark = (line: ConstellationRow[]): unknown => {
    const [{ target, channel, reason }] = line;
    const trend = trends.find((one) => one.target === target && one.channel === channel);
    if (line.every(({ n }) => n === 0)) return html`<span class="muted">${reason}</span>`;
    if (!trend) return line.find(({ n }) => n > 0)?.route;
    const marks = [trend.driftStandsOut && 'drift', trend.step && 'step'].filter(Boolean);
    return marks.map((mark) => html`<span class="badge warning" title=${changesText(trend)}>${mark}</span> `);
  };
  const columns: TableColumn<ConstellationRow[]>[] = [
    { header: 'Sensor', value: ([{ target }]) => short(target) },
    { header: 'Channel', value: ([{ channel }]) => channel },
    ...starts.rows.map(ofPeriod),
    ...(period ? [] : [{ header: 'Boxes', value: ([{ n }]: ConstellationRow[]) => n }]),
    { header: trends.length > 0 ? 'Changes' : 'Route', cell: remark },
  ];
  return html`${starts.controls === nothing ? nothing : html`<div class="row end"><span class="muted">Periods</span>${starts.controls}</div>`}
    <tp-table
      class="constellation-table"
      label=${period ? `ΔTb ± 1σ (K) by ${period}` : 'ΔTb on the reference’s scale'}
      no-csv
      page-size="100"
      .columns=${columns}
      .rows=${[...lines.values()]}
    ></tp-table>`;
}

export function closureTable(constellation: Constellation): TemplateResult {
  const { loops, period } = constellation;
  if (loops.length === 0)
    return notice(
      'info',
      'This network has no loop, so no route checks another. A loop takes three sensors that all meet.',
    );
  const short = shortNames(constellation);
  const rows = loops
    .flatMap((loop) =>
      loop.channels.map((channel) => ({ ...channel, start: loop.start, routes: loopRoutes(loop, short) })),
    )
    .sort((a, b) => Number(b.standsOut) - Number(a.standsOut));
  const columns: TableColumn<(typeof rows)[number]>[] = [
    { header: 'First route', value: ({ routes }) => routes[0] },
    { header: 'Second route', value: ({ routes }) => routes[1] },
    { header: 'Period', value: ({ start }) => periodName(start, period) },
    { header: 'Channel', value: ({ name }) => name },
    {
      header: 'Second − first',
      unit: 'K',
      numeric: true,
      cell: ({ closureK, errorK }) => formatBias(closureK, errorK),
    },
    {
      header: 'Verdict',
      cell: ({ standsOut }) => (standsOut ? html`<span class="badge error">does not close</span>` : 'closes'),
    },
  ];
  return html`<p class="muted">
      Two routes to one channel should give one ΔTb. The ± leaves out the errors that both share, and a loop
      closes if it is within 3σ.
    </p>
    <tp-table label="Closure of the loops" no-csv .columns=${columns} .rows=${rows}></tp-table>`;
}

export function linkTable(constellation: Constellation): TemplateResult {
  const short = shortNames(constellation);
  const nameOf = ({ reference, target }: ConstellationLink): string =>
    routeText([reference, target].map(short));
  const periodOf = ({ start }: ConstellationLink): string => periodName(start, constellation.period);
  const columns: TableColumn<ConstellationLink>[] = [
    { header: 'Link', value: nameOf },
    { header: 'Period', value: periodOf },
    { header: 'Compared', value: ({ matching }) => MATCHINGS[matching] },
    { header: 'Boxes', value: ({ kept }) => kept },
    {
      header: 'Run',
      numeric: true,
      cell: (link) => openRunButton(link.runId, `${nameOf(link)}, ${periodOf(link)}`),
    },
  ];
  return html`<p class="muted">
      Each link is an ordinary run, with its budget, breakdowns and exports. It sets its second sensor against
      its first, as that was observed.
    </p>
    <tp-table label="Links" no-csv .columns=${columns} .rows=${constellation.links}></tp-table>`;
}
