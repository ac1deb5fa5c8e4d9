import { html, type TemplateResult } from 'lit';
import { AXES, axisTitle, isPassAxis, type Axis } from '../../../science/analysis/axes';
import type { Bin, Breakdown } from '../../../science/analysis/breakdown';
import type { NamedChannel } from '../../../science/sensors/channel';
import {
  NEUTRAL,
  POL_COLOURS,
  POL_SYMBOLS,
  translucent,
  type ChartLayout,
  type ChartPoint,
  type ChartRange,
  type ChartTable,
  type Trace,
} from '../../charts';
import { formatCount, formatCountOf, type ValueEvent } from '../../kit';
import { DELTA_TITLE } from '../choices';

export type Range = [low: number, high: number];

export interface AxisChart {
  axis: Axis;
  channel: NamedChannel;
  breakdown: Breakdown;
  /** The mean of the selected boxes, drawn as a guide. */
  meanK: number;
  /** The bins are periods that the user named. */
  named: boolean;
  selected?: Range;
  select(range?: Range): void;
}

/** On a tighter scale, noise would look like a pattern. */
const LEAST_REACH_K = 0.1;

const isoTime = (timeMs: number): string => new Date(timeMs).toISOString();

const isCategorical = ({ axis, named }: AxisChart): boolean => named || isPassAxis(axis);

/** A count's bar covers its bin, wherever in it the boxes lie. */
function barPlaces(chart: AxisChart): { x: (number | string)[]; width?: number[] } {
  const { bins } = chart.breakdown;
  if (isCategorical(chart)) return { x: bins.map(({ centre }) => centre) };
  const middles = bins.map(({ from, to }) => (from + to) / 2);
  return {
    x: chart.axis === 'time' ? middles.map(isoTime) : middles,
    width: bins.map(({ from, to }) => 0.9 * (to - from)),
  };
}

function binTraces(chart: AxisChart): Trace[] {
  const [{ name, pol }, { bins }] = [chart.channel, chart.breakdown];
  const [x, colour] = [bins.map(({ centre }) => centre), POL_COLOURS[pol]];
  return [
    {
      type: 'scatter',
      mode: 'markers',
      name,
      x,
      y: bins.map(({ deltaK }) => deltaK),
      customdata: bins.map(({ n }) => n),
      error_y: {
        type: 'data',
        array: bins.map(({ errorK }) => errorK),
        color: colour,
        thickness: 1.2,
        width: 3,
      },
      marker: { color: colour, symbol: POL_SYMBOLS[pol], size: 7 },
      hovertemplate: '%{x}: %{y:+.2f} ± %{error_y.array:.2f} K, %{customdata} boxes<extra></extra>',
    },
    {
      type: 'bar',
      name: 'Boxes',
      ...barPlaces(chart),
      y: bins.map(({ n }) => n),
      yaxis: 'y2',
      marker: { color: translucent(NEUTRAL, 0.5) },
      hovertemplate: '%{y} boxes<extra></extra>',
    },
  ];
}

function layoutOf(chart: AxisChart): ChartLayout {
  const { axis, meanK, selected } = chart;
  const isCategory = isCategorical(chart);
  const [x0, x1] = (selected ?? []).map((end) => (axis === 'time' ? isoTime(end) : end));
  const shapes: ChartLayout['shapes'] = [];
  if (Number.isFinite(meanK)) {
    shapes.push({
      type: 'line',
      xref: 'paper',
      x0: 0,
      x1: 1,
      y0: meanK,
      y1: meanK,
      line: { color: NEUTRAL, width: 1, dash: 'dash' },
    });
  }
  if (selected && !isCategory) {
    shapes.push({
      type: 'rect',
      yref: 'paper',
      y0: 0,
      y1: 1,
      x0,
      x1,
      layer: 'below',
      fillcolor: translucent(NEUTRAL, 0.2),
      line: { width: 0 },
    });
  }
  return {
    showlegend: false,
    // The band stands for the selection, so Plotly's own outline goes once it is made.
    uirevision: String(selected),
    dragmode: isCategory ? false : 'select',
    shapes,
    xaxis: {
      anchor: 'y2',
      type: isCategory ? 'category' : axis === 'time' ? 'date' : 'linear',
      zeroline: false,
    },
    yaxis: {
      domain: [0.25, 1],
      zeroline: false,
      autorangeoptions: { include: [meanK - LEAST_REACH_K, meanK + LEAST_REACH_K] },
    },
    yaxis2: { domain: [0, 0.17], title: { text: 'Boxes' }, nticks: 2, showgrid: false },
  };
}

function binTable(axis: Axis, bins: Bin[]): ChartTable {
  const edge = (value: number): number | string => (axis === 'time' ? isoTime(value) : value);
  return {
    header: [axisTitle(axis), 'From', 'To', 'Boxes', DELTA_TITLE, 'Sampling error (K)', 'Std (K)'],
    rows: bins.map((bin) => [
      bin.centre,
      edge(bin.from),
      edge(bin.to),
      bin.n,
      bin.deltaK,
      bin.errorK,
      bin.stdK,
    ]),
  };
}

export function axisChart(chart: AxisChart): TemplateResult {
  const { axis, channel, breakdown, select } = chart;
  const { bins, hiddenBins, hiddenBoxes } = breakdown;
  const selectBin = ({ detail }: ValueEvent<ChartPoint>): void =>
    select([bins[detail.index].from, bins[detail.index].to]);
  return html`<tp-chart
    label="${AXES[axis].label}, ${channel.name}"
    x-title=${axisTitle(axis)}
    y-title=${DELTA_TITLE}
    height="250"
    select="x"
    note=${hiddenBins > 0 ? `Hidden as too small: ${formatCountOf(hiddenBins, 'bin')}, with ${formatCount(hiddenBoxes)} of the boxes.` : ''}
    .traces=${binTraces(chart)}
    .layout=${layoutOf(chart)}
    .csv=${() => binTable(axis, bins)}
    @range-select=${({ detail }: ValueEvent<ChartRange | null>) => select(detail?.x)}
    @point-click=${selectBin}
  ></tp-chart>`;
}
