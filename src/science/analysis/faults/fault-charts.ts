/** What the chart beside each fault draws. */

import type { ChannelNoise } from '../../collocation/channel-noise';
import { spreadRows } from '../../numerics/columns';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { mean, moments, quantile } from '../../numerics/moments';
import { groupRows } from '../resampling';
import type { BoxFit } from './box-fit';
import type { ChartSeries, FaultChart } from './fault';
import type { Geolocation } from './geolocation';
import type { OutlyingGroup } from './outliers';
import type { Scale } from './scale';
import type { ScanFit } from './scan-fit';
import { mergeTables, TABLE_AXES, tableAt, type CorrectionTable, type TableAxis } from './tables';

const BINS = 24;
const MAX_POINTS = 600;
const DEPARTURE = 'ΔTb of this fault (K)';

function titleOf(by: TableAxis): string {
  const { label, unit } = TABLE_AXES[by];
  return unit ? `${label} (${unit})` : label;
}

function shown(by: TableAxis, x: number): number | string {
  if (by === 'pass') return x > 0.5 ? 'ascending' : 'descending';
  return by === 'time' ? new Date(x).toISOString() : x;
}

const fitted = ({ by, at, deltaK }: CorrectionTable): ChartSeries => ({
  name: 'Fitted',
  role: 'fitted',
  x: at.map((x) => shown(by, x)),
  y: deltaK,
});

/** The boxes in bins, with every term but this one taken out. */
function binned(fit: BoxFit, by: TableAxis, termAt: (x: number) => number): ChartSeries {
  const values = fit.places[by];
  const [low, high] = [quantile(values, 0), quantile(values, 1)];
  const rows = [...values.keys()].filter((row) => !fit.isOutlier[row] && !Number.isNaN(values[row]));
  const bins = [...groupRows(rows, (row) => Math.floor((BINS * (values[row] - low)) / (high - low)))]
    .sort(([a], [b]) => a - b)
    .map(([, members]) => members)
    .filter(({ length }) => length > 2);
  const summaries = bins.map((members) =>
    moments(members.map((row) => fit.residualsK[row] + termAt(values[row]))),
  );
  return {
    name: 'Measured',
    role: 'measured',
    x: bins.map((members) => shown(by, mean(members.map((row) => values[row])))),
    y: summaries.map((bin) => bin.mean),
    error: summaries.map(({ std, n }, bin) =>
      Math.sqrt(
        std ** 2 / n + fit.sharedK ** 2 / new Set(bins[bin].map((row) => fit.crossings.of[row])).size,
      ),
    ),
  };
}

export function termChart(fit: BoxFit, table: CorrectionTable): FaultChart {
  return {
    xTitle: titleOf(table.by),
    yTitle: DEPARTURE,
    series: [binned(fit, table.by, (x) => tableAt(table, x)), fitted(table)],
  };
}

export function scaleChart(
  fit: BoxFit | undefined,
  { table, landPoints, rangeK }: Scale,
  meanDeltaK: number,
): FaultChart {
  const at = table.at.filter((tbK) => tbK >= rangeK[0] && tbK <= rangeK[1]);
  const measured = { ...table, at, deltaK: at.map((tbK) => tableAt(table, tbK)) };
  const middleK = mean(fit?.places.sceneTb ?? []);
  const ocean = fit
    ? [
        binned(
          fit,
          'sceneTb',
          (tbK) => meanDeltaK + (fit.slope.isKept ? fit.slope.value * (tbK - middleK) : 0),
        ),
      ]
    : [];
  const land: ChartSeries = {
    name: 'Land',
    role: 'marked',
    x: landPoints.map(({ sceneTbK }) => sceneTbK),
    y: landPoints.map(({ deltaK }) => deltaK),
    error: landPoints.map(({ uncertaintyK }) => uncertaintyK),
  };
  const observed = ocean.map((series) => ({
    ...series,
    name: 'Ocean',
    x: series.x.map((tbK, bin) => Number(tbK) - series.y[bin]),
  }));
  return {
    xTitle: titleOf('sceneTb'),
    yTitle: 'ΔTb (K)',
    series: [...observed, ...(landPoints.length > 0 ? [land] : []), fitted(measured)],
  };
}

export function scanChart({ profile: { positions, meansK, errorsK }, own, pointing }: ScanFit): FaultChart {
  const [table] = mergeTables([own, pointing].flatMap((term) => term?.table ?? []));
  const [measuredK, fittedK] = [positions.map((at) => meansK[at]), positions.map((at) => tableAt(table, at))];
  const [y, deltaK] = [measuredK, fittedK].map((valuesK) => valuesK.map((valueK) => valueK - mean(valuesK)));
  return {
    xTitle: titleOf('scanPosition'),
    yTitle: DEPARTURE,
    series: [
      { name: 'Measured', role: 'measured', x: positions, y, error: positions.map((at) => errorsK[at]) },
      fitted({ by: 'scanPosition', at: positions, deltaK }),
    ],
  };
}

export function outlierChart({ places, residualsK }: BoxFit, groups: OutlyingGroup[]): FaultChart {
  const outlying = new Set(groups.flatMap(({ rows }) => rows));
  const series = (name: string, role: ChartSeries['role'], all: number[]): ChartSeries => {
    const rows = Array.from(spreadRows(all.length, MAX_POINTS), (at) => all[at]);
    return { name, role, x: rows.map((row) => places.latitude[row]), y: rows.map((row) => residualsK[row]) };
  };
  const others = [...residualsK.keys()].filter((row) => !outlying.has(row));
  return {
    xTitle: titleOf('latitude'),
    yTitle: DEPARTURE,
    series: [series('Other boxes', 'measured', others), series('Outliers', 'marked', [...outlying])],
  };
}

export function noiseChart(noises: ChannelNoise[]): FaultChart {
  const x = noises.map(({ channel }) => channel);
  return {
    xTitle: 'Channel',
    yTitle: 'Noise of a pixel (K)',
    series: [
      { name: 'Measured', role: 'measured', x, y: noises.map(({ measuredK }) => measuredK) },
      { name: 'Expected', role: 'fitted', x, y: noises.map(({ expectedK }) => expectedK) },
    ],
  };
}

export function geolocationChart({ coasts, alongKm, acrossKm, onMap }: Geolocation): FaultChart {
  const [aheadKm, rightKm] = onMap ? [onMap.northKm, onMap.eastKm] : [alongKm, acrossKm];
  const x = Array.from({ length: 37 }, (_, step) => 5 * step - 90);
  return {
    xTitle: `The coast’s normal, clockwise from ${onMap ? 'north' : 'the track'} (°)`,
    yTitle: 'Shift along that normal (km)',
    series: [
      {
        name: 'Stretches of coast',
        role: 'measured',
        x: coasts.map(({ directionDeg }) => directionDeg),
        y: coasts.map(({ shiftKm }) => shiftKm),
      },
      {
        name: 'Fitted',
        role: 'fitted',
        x,
        y: x.map(
          (deg) =>
            aheadKm * Math.cos(deg * RADIANS_PER_DEGREE) + rightKm * Math.sin(deg * RADIANS_PER_DEGREE),
        ),
      },
    ],
  };
}
