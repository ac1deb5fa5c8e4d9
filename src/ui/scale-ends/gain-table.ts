import { html, nothing, type TemplateResult } from 'lit';
import type { GainLine } from '../../science/analysis/scale-ends/gain-line';
import { formatBias, simulatedBadge, warningList, type TableColumn } from '../kit';
import { withErrorColumns } from './with-error';

function sceneColumns({ sceneTbK }: GainLine['at'][number], index: number): TableColumn<GainLine>[] {
  const header = `ΔTb at ${sceneTbK} K`;
  const [value, error] = withErrorColumns<GainLine>(header, 'K', ({ at }) => [
    at[index].deltaK,
    at[index].uncertaintyK,
  ]);
  const cell = ({ at }: GainLine): string =>
    `${at[index].extrapolated ? '† ' : ''}${formatBias(at[index].deltaK, at[index].uncertaintyK)}`;
  return [
    { ...value, cell },
    error,
    { header: `${header}: extrapolated`, csvOnly: true, value: ({ at }) => String(at[index].extrapolated) },
  ];
}

export function gainTable(lines: GainLine[], simulated: boolean): TemplateResult | typeof nothing {
  if (lines.length === 0) return nothing;
  const columns: TableColumn<GainLine>[] = [
    { header: 'Channel', value: ({ channel }) => channel },
    ...withErrorColumns<GainLine>('Slope', 'K per 100 K', (line) => [
      100 * line.slope,
      100 * line.slopeUncertainty,
    ]),
    ...lines[0].at.flatMap(sceneColumns),
    { header: 'Misfit', unit: 'σ', digits: 1, value: ({ misfit }) => misfit },
  ];
  const bent = lines.filter(({ straight }) => !straight).map(({ channel }) => channel);
  const warning = `Ocean and land do not lie on one line in ${bent.join(', ')}. The receiver may not be linear: use the tie points.`;
  return html`<div class="card stack tight">
    ${warningList(bent.length > 0 ? [warning] : [])}
    <tp-table label="Gain line through ocean and land" .columns=${columns} .rows=${lines}></tp-table>
    <p class="figure-note">
      ${simulatedBadge(simulated)} † Beyond the scenes that were seen, so true only of a linear receiver.
    </p>
  </div>`;
}
