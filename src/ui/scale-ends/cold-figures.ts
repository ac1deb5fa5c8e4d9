import { html, nothing, type TemplateResult } from 'lit';
import type { ChannelColdReference } from '../../science/analysis/scale-ends/cold-reference';
import { channelLabel } from '../calibration/choices';
import { DAY_MS } from '../../science/numerics/durations';
import { NEUTRAL, POL_COLOURS, POL_SYMBOLS, type Trace } from '../charts';
import { formatBias, type TableColumn } from '../kit';
import { withErrorColumns } from './with-error';

export function coldTable(label: string, channels: ChannelColdReference[]): TemplateResult {
  type Row = ChannelColdReference;
  const optional: [string, string, (row: Row) => [number?, number?]][] = [
    ['Drift', 'K/year', ({ drift }) => [drift?.kPerYear, drift?.errorKPerYear]],
    ['Less simulated', 'K', (row) => [row.minusSimulatedK, row.minusSimulatedErrorK]],
    ['Its drift', 'K/year', ({ driftMinusSimulated: drift }) => [drift?.kPerYear, drift?.errorKPerYear]],
  ];
  const columns: TableColumn<Row>[] = [
    { header: 'Channel', value: ({ name }) => name, cell: channelLabel },
    { header: 'At incidence', unit: '°', digits: 2, value: ({ eiaDeg }) => eiaDeg },
    { header: 'Pixels', value: ({ n }) => n },
    { header: 'Cold reference', unit: 'K', digits: 2, value: ({ coldK }) => coldK },
    { header: 'Sampling error', unit: 'K', digits: 2, value: ({ errorK }) => errorK },
    ...optional
      .filter(([, , of]) => channels.some((row) => Number.isFinite(of(row)[0])))
      .flatMap(([header, unit, of]) => withErrorColumns(header, unit, of)),
  ];
  return html`<tp-table label=${label} .columns=${columns} .rows=${channels}></tp-table>`;
}

/** Left to itself, the axis of a lone point spans a millisecond. */
function dayAround(time: string): { range: [string, string] } {
  const at = (days: number): string => new Date(Date.parse(time) + days * DAY_MS).toISOString();
  return { range: [at(-1), at(1)] };
}

export function driftChart(
  label: string,
  channel: ChannelColdReference,
  kind: 'observed' | 'minusSimulated',
): TemplateResult {
  const [value, error, drift, yTitle] =
    kind === 'observed'
      ? (['coldK', 'errorK', channel.drift, 'Cold reference (K)'] as const)
      : ([
          'minusSimulatedK',
          'minusSimulatedErrorK',
          channel.driftMinusSimulated,
          'Observed − simulated (K)',
        ] as const);
  const traces = [true, false].flatMap((ample): Trace[] => {
    const periods = channel.periods.filter(
      (period) => period.ample === ample && Number.isFinite(period[value]),
    );
    const color = ample ? POL_COLOURS[channel.pol] : NEUTRAL;
    const trace: Trace = {
      type: 'scatter',
      mode: 'markers',
      name: ample ? channel.name : 'Sample too small',
      x: periods.map(({ time }) => time),
      y: periods.map((period) => period[value]),
      error_y: { type: 'data', array: periods.map((period) => period[error]), color, thickness: 1 },
      marker: { color, symbol: POL_SYMBOLS[channel.pol], size: 7 },
      showlegend: !ample,
    };
    return periods.length > 0 ? [trace] : [];
  });
  const note = drift
    ? `Drift: ${formatBias(drift.kPerYear, drift.errorKPerYear)} K per year.`
    : 'A drift takes four periods with an ample sample, over at least 30 days.';
  return html`<tp-chart
    label=${label}
    x-title="Time (UTC)"
    y-title=${yTitle}
    note=${note}
    .traces=${traces}
    .layout=${{ xaxis: { type: 'date', ...(channel.periods.length === 1 && dayAround(channel.periods[0].time)) } }}
  ></tp-chart>`;
}

export function tailChart(
  label: string,
  { tail, pol }: ChannelColdReference,
): TemplateResult | typeof nothing {
  if (!tail) return nothing;
  const traces: Trace[] = [
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Observed',
      x: tail.percent,
      y: tail.tbK,
      marker: { color: POL_COLOURS[pol], size: 4 },
    },
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Fit to 2–10 %',
      x: tail.fitPercent,
      y: tail.fitK,
      line: { color: NEUTRAL },
    },
  ];
  return html`<tp-chart
    label=${label}
    x-title="Share of pixels that are colder (%)"
    y-title="Tb (K)"
    note="All periods together. The cold reference is the fit at 0 %."
    .traces=${traces}
  ></tp-chart>`;
}
