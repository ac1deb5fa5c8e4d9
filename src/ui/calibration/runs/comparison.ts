import { html, nothing, type TemplateResult } from 'lit';
import type { Comparison } from '../../../science/analysis/compare';
import { seriesColour, type Trace } from '../../charts';
import { formatBias, SIGN_CONVENTION, type TableColumn } from '../../kit';
import { DELTA_TITLE } from '../choices';

const SIDES = [
  ['first', 'A'],
  ['second', 'B'],
] as const;

type Row = Comparison['channels'][number];

const CHANNELS: TableColumn<Row>[] = [
  { header: 'Channel', value: ({ name }) => name },
  ...SIDES.flatMap(([side, letter]): TableColumn<Row>[] => [
    {
      header: `ΔTb of ${letter}`,
      unit: 'K',
      numeric: true,
      value: (row) => row[side]?.deltaK,
      cell: (row) => formatBias(row[side]?.deltaK ?? NaN, row[side]?.uncertaintyK),
    },
    { header: `Uncertainty of ${letter}`, unit: 'K', value: (row) => row[side]?.uncertaintyK, csvOnly: true },
    { header: `Boxes of ${letter}`, value: (row) => row[side]?.n },
  ]),
  { header: 'B − A', unit: 'K', value: ({ differenceK }) => differenceK, signed: true },
];

const SETTINGS: TableColumn<Comparison['settings'][number]>[] = [
  { header: 'Setting', value: ({ name }) => name },
  ...SIDES.map(([side, header]) => ({
    header,
    value: (row: Comparison['settings'][number]) => String(row[side] ?? 'none'),
  })),
];

const INPUTS: TableColumn<Comparison['inputs'][number]>[] = [
  { header: 'File', value: ({ name }) => name },
  { header: 'Role', value: ({ role }) => role },
  { header: 'Only in', value: ({ onlyIn }) => (onlyIn === 'first' ? 'A' : 'B') },
];

export function renderComparison({ channels, settings, inputs }: Comparison): TemplateResult {
  const traces = SIDES.map(([side, name], index): Trace => ({
    type: 'scatter',
    mode: 'markers',
    name,
    x: channels.map((row) => row.name),
    y: channels.map((row) => row[side]?.deltaK ?? NaN),
    error_y: {
      type: 'data',
      array: channels.map((row) => row[side]?.uncertaintyK ?? NaN),
      color: seriesColour(index),
    },
    marker: { color: seriesColour(index), symbol: index ? 'square' : 'circle', size: 8 },
  }));
  return html`
    <tp-table label="The two runs, ± 1σ" .columns=${CHANNELS} .rows=${channels}></tp-table>
    <tp-chart
      label="The two runs by channel"
      x-title="Channel"
      y-title=${DELTA_TITLE}
      note=${SIGN_CONVENTION}
      .traces=${traces}
      .layout=${{ scattermode: 'group', scattergap: 0.6, xaxis: { type: 'category' } }}
    ></tp-chart>
    ${settings.length > 0 ? html`<tp-table label="Settings that differ" .columns=${SETTINGS} .rows=${settings}></tp-table>` : html`<p class="muted">Their settings are the same.</p>`}
    ${inputs.length > 0 ? html`<tp-table label="Files that differ" page-size="10" .columns=${INPUTS} .rows=${inputs}></tp-table>` : nothing}
  `;
}
