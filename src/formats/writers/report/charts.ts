import { axisTitle, type Axis } from '../../../science/analysis/axes';
import { breakDown } from '../../../science/analysis/breakdown';
import { binCentre, gaussianDensity, type GaussianFit } from '../../../science/analysis/gaussian';
import type { Leg } from '../../../science/calibration/leg';
import type { Run } from '../../../science/calibration/run';
import { DAY_MS } from '../../../science/numerics/durations';
import { markup, type Markup } from './markup';
import { svgChart } from './svg-chart';

export const COLOURS = { V: '#2a82d2', H: '#dd7500' };
const DELTA_TITLE = 'ΔTb (K)';
const REPORTED_AXES: Axis[] = ['sceneTb', 'latitude', 'vapour', 'scanPosition', 'time'];

export function biasChart({ channels }: Run): Markup {
  return svgChart({
    title: 'Bias by channel, with its standard uncertainty',
    xTitle: 'Channel',
    yTitle: DELTA_TITLE,
    width: 800,
    categories: channels.map(({ name }) => name),
    series: channels.map(({ pol, deltaK, uncertaintyK }, x) => ({
      style: 'points',
      colour: COLOURS[pol],
      points: [{ x, y: deltaK, error: uncertaintyK }],
    })),
  });
}

function histogramChart(fit: GaussianFit, colour: string): Markup {
  const bars = Array.from(fit.histogram.counts, (y, bin) => ({ x: binCentre(fit.histogram, bin), y }));
  const curve = bars.map(({ x }) => ({ x, y: fit.histogram.width * gaussianDensity(fit, x) }));
  return svgChart({
    title: 'Histogram and Gaussian fit',
    xTitle: DELTA_TITLE,
    yTitle: 'Boxes',
    series: [
      { style: 'bars', colour, points: bars },
      { style: 'line', colour: '#222', points: curve },
    ],
  });
}

function breakdownChart(leg: Leg, channel: number, axis: Axis): Markup {
  const { bins, hiddenBins } = breakDown(leg, channel, axis);
  if (bins.length === 0) return markup``;
  const firstDay = axis === 'time' ? String(bins[0].centre).slice(0, 10) : '';
  const points = bins.map(({ centre, deltaK, errorK }) => ({
    x: typeof centre === 'number' ? centre : (Date.parse(centre) - Date.parse(firstDay)) / DAY_MS,
    y: deltaK,
    error: errorK,
  }));
  return svgChart({
    title: `${bins.length} of ${bins.length + hiddenBins} bins shown`,
    xTitle: firstDay ? `Days from ${firstDay} (UTC)` : axisTitle(axis),
    yTitle: DELTA_TITLE,
    series: [{ style: 'points', colour: COLOURS[leg.channels[channel].pol], points }],
  });
}

export function channelCharts(leg: Leg, channel: number, fit?: GaussianFit): Markup[] {
  return [
    ...(fit ? [histogramChart(fit, COLOURS[leg.channels[channel].pol])] : []),
    ...REPORTED_AXES.map((axis) => breakdownChart(leg, channel, axis)),
  ];
}
