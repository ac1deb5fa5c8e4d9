import { html, type TemplateResult } from 'lit';
import type { RunChannel } from '../../../science/calibration/run';
import { formatNumber, type TableColumn } from '../../kit';

const MEANINGS: Record<string, string> = {
  sampling: 'A seeded bootstrap of whole crossings, or of spatial blocks where crossings are too few.',
  state: 'The shift when sea temperature, wind, vapour and cloud are each off in every box.',
  profile: 'The shift when the vapour lies higher than was assumed.',
  gases: 'The difference between the R20 and R98 gas models, over √2.',
  sea: 'The difference between the MW2012 and WM2000 seas, over √2.',
  method: 'The rms difference from the other current methods.',
  windDirection: 'The rms shift when the wind’s direction is allowed for, turned 20° either way.',
  angle: 'The shift when the target’s incidence angle is off by the amount in the settings.',
  referenceFit: 'What errors in the reference’s own channels do to a state fitted to them.',
  transferGain: 'What a gain error in the transfer standard leaves after its mean is corrected.',
  tolerances: 'The rms shift under tighter limits of distance and time.',
  reference: 'The reference’s own uncertainty, from the settings.',
};

interface Row {
  id: string;
  label: string;
  /** By channel. */
  sigmasK: number[];
}

function termRows(channels: RunChannel[]): Row[] {
  return (channels[0].budget ?? []).map(({ id, label }, term) => ({
    id,
    label,
    sigmasK: channels.map(({ budget }) => budget?.[term].sigmaK ?? NaN),
  }));
}

/** Each cell is shaded by its share of the channel's variance, so that what matters stands out. */
function channelColumn({ name, uncertaintyK = NaN }: RunChannel, index: number): TableColumn<Row> {
  const cell = ({ id, sigmasK }: Row): TemplateResult => {
    const text = formatNumber(sigmasK[index], 3);
    if (id === 'combined') return html`<b>${text}</b>`;
    return html`<span
      class="share"
      style="--share: ${Math.round(100 * (sigmasK[index] / uncertaintyK) ** 2) || 0}%"
      >${text}</span
    >`;
  };
  return { header: name, unit: 'K', value: ({ sigmasK }) => sigmasK[index], cell };
}

export function budgetTable(channels: RunChannel[]): TemplateResult {
  const terms = termRows(channels);
  const combined = {
    id: 'combined',
    label: 'Combined',
    sigmasK: channels.map(({ uncertaintyK = NaN }) => uncertaintyK),
  };
  const termColumn: TableColumn<Row> = {
    header: 'Term',
    value: ({ label }) => label,
    cell: (row) => (row === combined ? html`<b>${row.label}</b>` : row.label),
  };
  return html`<section class="card stack tight">
    <tp-table
      label="Uncertainty budget, 1σ"
      .columns=${[termColumn, ...channels.map(channelColumn)]}
      .rows=${[...terms, combined]}
    ></tp-table>
    <p class="figure-note">The terms add in quadrature. Shading shows each one’s share of the variance.</p>
    <details>
      <summary>How each term is found</summary>
      <ul>
        ${terms.map(({ id, label }) => html`<li><b>${label}.</b> ${MEANINGS[id]}</li>`)}
      </ul>
    </details>
  </section>`;
}
