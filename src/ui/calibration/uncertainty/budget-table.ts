import { html, nothing, type TemplateResult } from 'lit';
import type { RunChannel } from '../../../science/calibration/run';
import { formatNumber, type TableColumn } from '../../kit';

const MEANINGS: Record<string, string> = {
  sampling: 'A seeded bootstrap of whole crossings, or of spatial blocks where crossings are too few.',
  state:
    'What the fit leaves of the first guess’s errors in sea temperature, wind, vapour, cloud and air temperature.',
  profile: 'The same for the height at which the vapour lies.',
  gases: 'The published uncertainties of the gases’ absorption, carried through the fit.',
  sea: 'Assumed errors in the sea’s permittivity and wind emission, carried through the fit.',
  extrapolatedSea: 'The sea model ends at 89 GHz, and its error is taken to grow from there.',
  thinIce: 'Scattering by ice cloud that is too thin for the screens.',
  method: 'The mean difference of the run’s steps from those of the model itself.',
  windDirection: 'A share of the wind-direction term, or the whole of it where it is left out.',
  angle:
    'The shift when an incidence angle is off by the amount in the settings, or by more if it is nominal.',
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

export function adviceList(channels: RunChannel[]): TemplateResult | typeof nothing {
  const advised = channels.filter(({ advice }) => advice);
  if (advised.length === 0) return nothing;
  return html`<section class="card stack tight">
    <h3>What limits each channel</h3>
    <ul>
      ${advised.map(({ name, advice }) => html`<li><b>${name}.</b> ${advice}</li>`)}
    </ul>
  </section>`;
}
