import { html, type TemplateResult } from 'lit';
import { axisTitle } from '../../../science/analysis/axes';
import type { Overview } from '../../../science/analysis/overview';
import { DIVERGING_SCALE, extent, type ChartPoint, type Trace } from '../../charts';
import { formatCountOf, type ValueEvent } from '../../kit';
import { DELTA_TITLE } from '../choices';

/** Colours span this many standard deviations about the mean, so that an outlier does not wash out the rest. */
const COLOUR_SIGMAS = 2;
const MARGIN_DEG = 8;

function colouredPoints(
  { selected }: Overview,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  deltaK: ArrayLike<number>,
  size: number,
): Trace {
  const reachK = COLOUR_SIGMAS * (selected.stdK || 0.05);
  return {
    type: 'scatter',
    mode: 'markers',
    name: DELTA_TITLE,
    x: Array.from(x),
    y: Array.from(y),
    marker: {
      symbol: 'square',
      size,
      color: Array.from(deltaK),
      colorscale: DIVERGING_SCALE,
      cmin: selected.deltaK - reachK,
      cmax: selected.deltaK + reachK,
      colorbar: { title: { text: DELTA_TITLE }, thickness: 10, outlinewidth: 0 },
    },
    hovertemplate: '%{x:.1f}°, %{y:.1f}°: %{marker.color:+.2f} K<extra></extra>',
  };
}

export function biasMap(name: string, overview: Overview, inspect: (row: number) => void): TemplateResult {
  const { lonDeg, latDeg, deltaK, row, cellDeg } = overview.map;
  const around = (values: Float64Array, limit: number): number[] => {
    const [low, high] = extent(values);
    return [Math.max(-limit, low - MARGIN_DEG), Math.min(limit, high + MARGIN_DEG)];
  };
  return html`<tp-map
    label="Map of ΔTb, ${name}"
    height="340"
    note="Colours are centred on the mean. ${cellDeg ? `Boxes are averaged in ${cellDeg}° squares: click one for its first box.` : 'Click a box for its pixels, state and steps.'}"
    .traces=${[colouredPoints(overview, lonDeg, latDeg, deltaK, 5)]}
    .layout=${{ showlegend: false, xaxis: { range: around(lonDeg, 180), constrain: 'range' }, yaxis: { range: around(latDeg, 90), constrain: 'range' } }}
    @point-click=${({ detail }: ValueEvent<ChartPoint>) => inspect(row[detail.index])}
  ></tp-map>`;
}

export function sunChart(name: string, overview: Overview): TemplateResult {
  const { cells, hiddenBins } = overview.sun;
  const [phase, beta, deltaK] = (['orbitPhaseDeg', 'betaDeg', 'deltaK'] as const).map((key) =>
    cells.map((cell) => cell[key]),
  );
  return html`<tp-chart
    label="Orbit phase against beta, ${name}"
    x-title=${axisTitle('orbitPhase')}
    y-title=${axisTitle('beta')}
    height="250"
    note=${hiddenBins > 0 ? `Hidden as too small: ${formatCountOf(hiddenBins, 'cell')}.` : ''}
    .traces=${[colouredPoints(overview, phase, beta, deltaK, 13)]}
    .layout=${{ xaxis: { range: [0, 360], dtick: 90 }, yaxis: { zeroline: false } }}
    .csv=${() => ({
      header: [axisTitle('orbitPhase'), axisTitle('beta'), 'Boxes', DELTA_TITLE, 'Sampling error (K)'],
      rows: cells.map((cell) => [cell.orbitPhaseDeg, cell.betaDeg, cell.n, cell.deltaK, cell.errorK]),
    })}
  ></tp-chart>`;
}
