import { html, type TemplateResult } from 'lit';
import type { Constellation, ConstellationTrend } from '../../science/analysis/network/constellation';
import { DELTA_TITLE } from '../calibration/choices';
import { seriesColour, type Trace } from '../charts';
import { trendChart, type TrendSeries } from '../charts/trend-chart';
import { notice, type ValueEvent } from '../kit';
import { shortNames } from './tables';

const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'star', 'cross'] as const;

/** Every sensor's channels on one axis, each in its latest period. */
export function scaleChart(constellation: Constellation): TemplateResult {
  const [short, found] = [shortNames(constellation), constellation.rows.filter(({ n }) => n > 0)];
  const traces = constellation.targets.map((target, at): Trace => {
    const latest = [
      ...new Map(found.filter((row) => row.target === target).map((row) => [row.channel, row])).values(),
    ];
    const color = seriesColour(at);
    return {
      ...{ type: 'scatter', mode: 'markers', name: short(target) },
      x: latest.map(({ channel }) => channel),
      y: latest.map(({ deltaK }) => deltaK),
      error_y: {
        type: 'data',
        array: latest.map(({ uncertaintyK }) => uncertaintyK),
        color,
        thickness: 1.2,
        width: 0,
      },
      marker: { color, symbol: SYMBOLS[at % SYMBOLS.length], size: 8 },
      hovertemplate: '%{x}: %{y:+.2f} ± %{error_y.array:.2f} K',
    };
  });
  const channels = [...new Set(found.map(({ channel }) => channel))].sort(
    (a, b) => parseFloat(a) - parseFloat(b),
  );
  return html`<tp-chart
    label=${constellation.period ? `ΔTb in each sensor’s latest ${constellation.period}` : 'ΔTb by sensor and channel'}
    x-title="Channel"
    y-title=${DELTA_TITLE}
    height="320"
    .traces=${traces}
    .layout=${{ showlegend: true, xaxis: { type: 'category', categoryarray: channels, showgrid: false } }}
  ></tp-chart>`;
}

const seriesOf = ({ channel, pol, points, ...changes }: ConstellationTrend): TrendSeries => ({
  ...{ name: channel, pol, changes },
  points: points.map(({ time, deltaK, errorK }) => ({ time, valueK: deltaK, errorK })),
  fit: points.map(({ time, fitK = NaN }) => ({ time, valueK: fitK })),
});

/** One chart for each frequency of one sensor: that chosen, or else the first that changes. */
export function trendCharts(
  constellation: Constellation,
  chosen: string,
  choose: (target: string) => void,
): TemplateResult {
  const { trends } = constellation;
  if (trends.length === 0)
    return notice(
      'info',
      'A trend takes results in two periods or more. Choose a period above, or add files.',
    );
  const { target } =
    trends.find((trend) => trend.target === chosen) ??
    trends.find(({ driftStandsOut, step }) => driftStandsOut || step) ??
    trends[0];
  const own = trends.filter((trend) => trend.target === target);
  const bandOf = ({ channel, pol }: ConstellationTrend): string => channel.replace(pol, '');
  return html`<div class="fields">
      <tp-select
        label="Sensor"
        hint="The bars leave out the errors that all periods share."
        .options=${[...new Set(trends.map((trend) => trend.target))]}
        .value=${target}
        @value=${({ detail }: ValueEvent<string>) => choose(detail)}
      ></tp-select>
    </div>
    <div class="grid">
      ${[...new Set(own.map(bandOf))].map((band) =>
        trendChart(
          `${shortNames(constellation)(target)} at ${band} GHz`,
          DELTA_TITLE,
          own.filter((trend) => bandOf(trend) === band).map(seriesOf),
        ),
      )}
    </div>`;
}
