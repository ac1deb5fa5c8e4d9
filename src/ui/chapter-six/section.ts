import { html, nothing, type TemplateResult } from 'lit';
import type { ChapterFigure, ChapterSection, ChapterTable } from '../../science/analysis/chapter-six/chapter';
import { seriesColour, type Trace } from '../charts';
import { formatCount, notice, type TableColumn, type ValueEvent } from '../kit';

const SYMBOLS = ['circle', 'diamond', 'square-open'] as const;

function chapterTable({ number, title, channels, rows }: ChapterTable): TemplateResult {
  type Row = ChapterTable['rows'][number];
  const isFirstOfApproach = (row: Row): boolean =>
    rows.find(({ approach }) => approach === row.approach) === row;
  const columns: TableColumn<Row>[] = [
    {
      header: 'Approach',
      value: ({ approach }) => approach,
      cell: (row) => (isFirstOfApproach(row) ? html`<b>${row.approach}</b>` : ''),
    },
    { header: 'Quantity', value: ({ label }) => label },
    ...channels.map((header, at) => ({
      header,
      unit: 'K',
      digits: 2,
      value: ({ valuesK }: Row) => valuesK[at],
    })),
  ];
  const boxes: TableColumn<Row> = {
    header: 'Boxes',
    value: ({ n }) => n,
    cell: ({ n }) => (n === undefined ? '' : formatCount(n)),
  };
  const hasCounts = rows.some(({ n }) => n !== undefined);
  return html`<tp-table
    label="${number}: ${title}"
    page-size="200"
    .columns=${hasCounts ? [...columns, boxes] : columns}
    .rows=${rows}
  ></tp-table>`;
}

function chapterFigure({
  number,
  title,
  channel,
  kind,
  xTitle,
  yTitle,
  categories,
  series,
}: ChapterFigure): TemplateResult {
  const traces = series.map(({ name, colour, x, y, errors }): Trace => {
    const color = seriesColour(colour);
    return {
      ...{ type: 'scatter', mode: 'markers', name, y },
      x: categories ? x.map((at) => categories[at]) : x,
      marker: { color, symbol: SYMBOLS[colour % SYMBOLS.length], size: kind === 'bins' ? 7 : 4 },
      ...(errors && { error_y: { type: 'data', array: errors, color, thickness: 1.2, width: 0 } }),
    };
  });
  const label = `${number}: ${title}${channel ? `, ${channel}` : ''}`;
  const layout = {
    showlegend: series.length > 1,
    xaxis: { type: categories ? 'category' : 'linear', zeroline: false },
  } as const;
  return kind === 'map'
    ? html`<tp-map class="wide" label=${label} height="360" .traces=${traces} .layout=${layout}></tp-map>`
    : html`<tp-chart
        class=${categories ? 'wide' : ''}
        label=${label}
        x-title=${xTitle}
        y-title=${yTitle}
        height="270"
        .traces=${traces}
        .layout=${layout}
      ></tp-chart>`;
}

/** The figures of single channels are shown for one at a time. */
export function chapterSection(
  { title, channels, ownError, tables, figures }: ChapterSection,
  chosen: string,
  choose: (channel: string) => void,
): TemplateResult {
  const shown = channels.includes(chosen) ? chosen : channels[0];
  const chooser = html`<div class="fields">
    <tp-select
      label="Channel of the figures"
      .options=${channels}
      .value=${shown}
      @value=${({ detail }: ValueEvent<string>) => choose(detail)}
    ></tp-select>
  </div>`;
  return html`<h2>${title}</h2>
    ${notice('warning', ownError.text)} ${[ownError.table, ...tables].map(chapterTable)}
    ${figures.some(({ channel }) => channel) ? chooser : nothing}
    <div class="grid">${figures.filter(({ channel = shown }) => channel === shown).map(chapterFigure)}</div>`;
}
