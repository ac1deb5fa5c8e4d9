import type { Leg, LegChannel } from '../../calibration/leg';
import { spreadRows, takeRows, type Column } from '../../numerics/columns';
import { DAY_MS } from '../../numerics/durations';
import { quantile } from '../../numerics/moments';
import type { Polarisation } from '../../sensors/channel';
import { axisTitle, AXES, DEFAULT_MIN_COUNT, type Axis } from '../axes';
import { channelIndex } from '../axis-values';
import { breakDown, summarise } from '../breakdown';
import { finiteRows } from '../resampling';
import {
  APPROACH_IDS,
  APPROACHES,
  type Approach,
  type ChapterFigure,
  type ChapterSeries,
  type Comparison,
} from './chapter';
import { BY_PASS, channelsOf } from './tables';

const DELTA_TITLE = 'ΔTb (K)';
const MAX_POINTS = { scatter: 250, map: 2000 };
/** The dissertation's bins, of at least 50 boxes each. With fewer boxes than this, wider and smaller ones stand in. */
const BIN_WIDTHS: Partial<Record<Axis, number>> = { latitude: 1, wind: 1, vapour: 1, sst: 1, cloud: 0.01 };
const BOXES_FOR_NARROW_BINS = 4000;
const MIN_IN_WIDE_BIN = 10;

const named = (id: Approach): Pick<ChapterSeries, 'name' | 'colour'> => ({
  name: APPROACHES[id],
  colour: APPROACH_IDS.indexOf(id),
});
const channelOf = (leg: Leg, name: string): LegChannel => leg.channels[channelIndex(leg, name)];

function somePoints(x: Column, y: Column, most: number): Pick<ChapterSeries, 'x' | 'y'> {
  const finite = finiteRows(x, y);
  const rows = takeRows(finite, spreadRows(finite.length, most));
  return { x: [...takeRows(x, rows)], y: [...takeRows(y, rows)] };
}

export function mapFigure({ taylor: { leg } }: Comparison, number: string): ChapterFigure {
  const series = [
    { name: 'Kept boxes', colour: 0, ...somePoints(leg.boxes.lonDeg, leg.boxes.latDeg, MAX_POINTS.map) },
  ];
  return {
    number,
    title: 'where the two sensors met',
    kind: 'map',
    xTitle: axisTitle('longitude'),
    yTitle: axisTitle('latitude'),
    series,
  };
}

export function predictionFigure(comparison: Comparison, number: string, channel: string): ChapterFigure {
  const series = APPROACH_IDS.map((id) => {
    const { observedK, predictedK } = channelOf(comparison[id].leg, channel);
    return { ...named(id), ...somePoints(observedK, predictedK, MAX_POINTS.scatter) };
  });
  return {
    number,
    channel,
    title: 'predicted against observed',
    kind: 'scatter',
    xTitle: 'Observed Tb (K)',
    yTitle: 'Predicted Tb (K)',
    series,
  };
}

export function binnedFigure(
  comparison: Comparison,
  number: string,
  channel: string,
  axis: Axis,
): ChapterFigure {
  const { boxes } = comparison.taylor.leg;
  const binning =
    boxes.length < BOXES_FOR_NARROW_BINS
      ? { minCount: MIN_IN_WIDE_BIN }
      : { minCount: DEFAULT_MIN_COUNT, width: BIN_WIDTHS[axis] };
  const firstDay = new Date(quantile(boxes.target.timeMs, 0)).toISOString().slice(0, 10);
  const series = APPROACH_IDS.map((id) => {
    const { leg } = comparison[id];
    const { bins } = breakDown(leg, channelIndex(leg, channel), axis, binning);
    return {
      ...named(id),
      x: bins.map(({ centre }) =>
        typeof centre === 'number' ? centre : (Date.parse(centre) - Date.parse(firstDay)) / DAY_MS,
      ),
      y: bins.map(({ deltaK }) => deltaK),
      errors: bins.map(({ errorK }) => errorK),
    };
  });
  const xTitle = axis === 'time' ? `Days from ${firstDay} (UTC)` : axisTitle(axis);
  return {
    number,
    channel,
    title: `by ${AXES[axis].label.toLowerCase()}`,
    kind: 'bins',
    xTitle,
    yTitle: DELTA_TITLE,
    series,
  };
}

/** The two share their model and state, and so their boxes. */
export function approachesFigure(
  { taylor, regression }: Comparison,
  number: string,
  channel: string,
): ChapterFigure {
  const [x, y] = [taylor, regression].map(({ leg }) => channelOf(leg, channel).deltaK);
  return {
    ...{ number, channel, title: 'one approach against the other', kind: 'scatter' },
    ...{ xTitle: 'ΔTb by Taylor series (K)', yTitle: 'ΔTb by regression (K)' },
    series: [{ name: 'Boxes', colour: 0, ...somePoints(x, y, MAX_POINTS.scatter) }],
  };
}

/** Both legs against frequency, the second also by the target's pass. */
export function compositeFigure(
  legs: [Comparison, Comparison],
  number: string,
  pol: Polarisation,
  approach: Approach,
): ChapterFigure {
  const [first, second] = legs.map((comparison) => comparison[approach].leg);
  const seriesOf = (name: string, leg: Leg, rows: Column, colour: number): ChapterSeries => {
    const shown = channelsOf(legs[leg === first ? 0 : 1]).filter(
      (channel) => channelOf(leg, channel).pol === pol,
    );
    const summaries = shown.map((channel) => summarise(leg, channelIndex(leg, channel), rows));
    const x = shown.map((channel) => channelOf(leg, channel).ghz);
    return {
      name,
      colour,
      x,
      y: summaries.map(({ deltaK }) => deltaK),
      errors: summaries.map(({ errorK }) => errorK),
    };
  };
  const after = APPROACH_IDS.length;
  return {
    ...{
      number,
      title: `both legs at ${pol} (${APPROACHES[approach]})`,
      kind: 'bins',
      xTitle: 'Frequency (GHz)',
      yTitle: DELTA_TITLE,
    },
    series: [
      seriesOf('First leg', first, finiteRows(first.boxes.latDeg), after),
      ...BY_PASS(second).map(([pass, rows], at) =>
        seriesOf(`Second leg, ${pass.toLowerCase()}`, second, rows, after + 1 + at),
      ),
    ],
  };
}

export function chainFigure(comparison: Comparison, number: string): ChapterFigure {
  const categories = channelsOf(comparison);
  const series = APPROACH_IDS.map((id) => {
    const channels = comparison[id].run.channels.filter(({ name }) => categories.includes(name));
    const errors = channels.map(({ uncertaintyK = NaN }) => uncertaintyK);
    return { ...named(id), x: [...channels.keys()], y: channels.map(({ deltaK }) => deltaK), errors };
  });
  return {
    number,
    title: 'the chain’s ΔTb, with its uncertainty',
    kind: 'bins',
    xTitle: 'Channel',
    yTitle: DELTA_TITLE,
    categories,
    series,
  };
}
