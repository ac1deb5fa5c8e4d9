import { html, nothing, type TemplateResult } from 'lit';
import type { LandChannel } from '../../science/analysis/scale-ends/land-bias';
import { LAND_VERDICTS } from '../../science/analysis/scale-ends/land-options';
import type { LandTarget } from '../../science/analysis/scale-ends/land-target';
import { rowsWhere, takeRows } from '../../science/numerics/columns';
import type { Region } from '../../science/orbits/region';
import { channelLabel } from '../calibration/choices';
import { NEUTRAL, POL_COLOURS, seriesColour, type ChartRange, type Trace } from '../charts';
import { formatCount, SIGN_CONVENTION, simulatedBadge, type TableColumn, type ValueEvent } from '../kit';
import { withErrorColumns } from './with-error';

const CHANNEL: TableColumn<LandChannel> = {
  header: 'Channel',
  value: ({ name }) => name,
  cell: channelLabel,
};

const COLUMNS: TableColumn<LandChannel>[] = [
  CHANNEL,
  { header: 'Source', value: ({ source, reason }) => reason ?? source },
  { header: 'Boxes', value: ({ n }) => n },
  { header: 'Scene Tb', unit: 'K', digits: 1, value: ({ sceneTbK }) => sceneTbK },
  { header: 'Step', unit: 'K', signed: true, value: ({ stepK }) => stepK },
  ...withErrorColumns<LandChannel>('ΔTb', 'K', ({ deltaK, uncertaintyK }) => [deltaK, uncertaintyK]),
  { header: 'Std', unit: 'K', digits: 2, value: ({ stdK }) => stdK },
];

export function landTable({ region, channels, simulated }: LandTarget): TemplateResult | typeof nothing {
  if (channels.length === 0) return nothing;
  const usable = channels.filter(({ n }) => n > 0);
  const terms = (usable.at(0)?.budget ?? []).map(({ id, label }): TableColumn<LandChannel> => ({
    header: label,
    digits: 2,
    value: ({ budget }) => budget.find((term) => term.id === id)?.sigmaK,
  }));
  return html`<div class="card stack tight">
    <tp-table label="Biases over land: ${region.name}" .columns=${COLUMNS} .rows=${channels}></tp-table>
    <p class="figure-note">${simulatedBadge(simulated)} ${SIGN_CONVENTION}</p>
    <details>
      <summary>Where the uncertainty comes from</summary>
      <tp-table
        label="Terms of the uncertainty (K, 1σ)"
        .columns=${[CHANNEL, ...terms]}
        .rows=${usable}
      ></tp-table>
    </details>
  </div>`;
}

function outline({ southDeg: south, northDeg: north, westDeg: west, eastDeg: east }: Region): Trace {
  const spans =
    west <= east
      ? [[west, east]]
      : [
          [west, 180],
          [-180, east],
        ];
  return {
    type: 'scatter',
    mode: 'lines',
    name: 'Region',
    x: spans.flatMap(([from, to]) => [from, to, to, from, from, null]),
    y: spans.flatMap(() => [south, south, north, north, south, null]),
    line: { color: POL_COLOURS.H, width: 1.5 },
    hoverinfo: 'skip',
    meta: 'decoration',
  };
}

export function landMap(
  region: Region,
  found: LandTarget | undefined,
  draw: (event: ValueEvent<ChartRange | null>) => void,
): TemplateResult {
  const boxes = Object.entries(LAND_VERDICTS).flatMap(([id, label], at): Trace[] => {
    if (!found) return [];
    const { latDeg, lonDeg, verdict } = found.boxes;
    const rows = rowsWhere(verdict.length, (box) => verdict[box] === id);
    const [x, y] = [takeRows(lonDeg, rows), takeRows(latDeg, rows)];
    const marker = { color: seriesColour(at), size: 3 };
    return rows.length > 0
      ? [{ type: 'scatter', mode: 'markers', name: `${label} (${formatCount(rows.length)})`, x, y, marker }]
      : [];
  });
  const { lonDeg: x, latDeg: y } = found?.elsewhere ?? {};
  const elsewhere: Trace = {
    type: 'scatter',
    mode: 'markers',
    name: 'Land match-ups elsewhere',
    x,
    y,
    marker: { color: NEUTRAL, size: 3 },
  };
  return html`<tp-map
    label="The region and its boxes"
    select="xy"
    note="Drag a rectangle to draw your own region."
    .traces=${[...boxes, elsewhere, outline(region)]}
    .layout=${{ showlegend: true, selections: [], legend: { itemsizing: 'constant' } }}
    @range-select=${draw}
  ></tp-map>`;
}
