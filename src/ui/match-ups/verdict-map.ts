import { html, type TemplateResult } from 'lit';
import type { MatchUps } from '../../engine/runs/judge-boxes';
import { VERDICT_LABELS, VERDICTS, type Verdict } from '../../science/collocation/screen-settings';
import { rowsWhere, spreadRows, takeRows } from '../../science/numerics/columns';
import { extent, seriesColour, type ChartLayout, type ChartTable, type Trace } from '../charts';
import { formatCount } from '../kit';

const MAX_MARKERS = 2500;
const MARGIN_DEG = 8;

const STYLES = {
  kept: { series: 0, symbol: 'circle' },
  land: { series: 6, symbol: 'square' },
  ice: { series: 4, symbol: 'diamond' },
  rain: { series: 2, symbol: 'triangle-down' },
  quality: { series: 5, symbol: 'x' },
  single: { series: 7, symbol: 'circle-open' },
  spread: { series: 1, symbol: 'cross' },
  state: { series: 3, symbol: 'triangle-up' },
  angle: { series: 5, symbol: 'hourglass' },
} as const satisfies Record<Verdict, object>;

export const verdictColour = (verdict: Verdict): string => seriesColour(STYLES[verdict].series);

function traces({ latDeg, lonDeg, verdict }: MatchUps): Trace[] {
  const share = Math.min(1, MAX_MARKERS / verdict.length);
  return VERDICTS.flatMap((name, index): Trace[] => {
    const all = rowsWhere(verdict.length, (box) => verdict[box] === index);
    if (all.length === 0) return [];
    const rows = takeRows(all, spreadRows(all.length, Math.ceil(share * all.length)));
    const marker = { color: verdictColour(name), symbol: STYLES[name].symbol, size: 5 };
    return [
      {
        type: 'scatter',
        mode: 'markers',
        name: VERDICT_LABELS[name],
        x: takeRows(lonDeg, rows),
        y: takeRows(latDeg, rows),
        marker,
        // Drawn over the others, while it stays first in the legend.
        zorder: name === 'kept' ? 1 : 0,
      },
    ];
  });
}

function around(degrees: Float64Array, limit: number): { range: [number, number] } {
  const [least, greatest] = extent(degrees);
  return { range: [Math.max(-limit, least - MARGIN_DEG), Math.min(limit, greatest + MARGIN_DEG)] };
}

export function verdictMap(found: MatchUps): TemplateResult {
  const { latDeg, lonDeg, verdict } = found;
  const layout: ChartLayout = {
    showlegend: true,
    xaxis: { ...around(lonDeg, 180), constrain: 'range' },
    yaxis: { ...around(latDeg, 90), constrain: 'range' },
  };
  const csv = (): ChartTable => ({
    header: ['lat_deg', 'lon_deg', 'verdict'],
    rows: Array.from(verdict, (index, box) => [latDeg[box], lonDeg[box], VERDICTS[index]]),
  });
  const note =
    verdict.length > MAX_MARKERS
      ? `An even sample of the ${formatCount(verdict.length)} boxes is drawn. The CSV has them all.`
      : '';
  return html`<tp-map
    label="Kept and dropped boxes"
    .traces=${traces(found)}
    .layout=${layout}
    .csv=${csv}
    .note=${note}
    .height=${420}
  ></tp-map>`;
}
