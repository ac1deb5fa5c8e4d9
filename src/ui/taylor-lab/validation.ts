import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { OnCases } from '../../engine/taylor-lab/series';
import { CASE_COUNT, SEED, VALIDATION_CASES } from '../../science/methods/lab/lab-options';
import type { ChannelErrors, ErrorsByOffset, Validation } from '../../science/methods/lab/validation';
import { TAYLOR_COEFFICIENTS } from '../../science/methods/method-options';
import type { Polarisation } from '../../science/sensors/channel';
import { tiepoint } from '../../workbench/tiepoint';
import { histogramTrace, POL_COLOURS } from '../charts';
import { formatSigned, Loader, UrlState, warningList, type TableColumn } from '../kit';
import { CHANNEL_COLUMNS, reasonsOf } from './channel-columns';
import { LabElement } from './lab-element';
import { urlField } from './url-field';

const COEFFICIENTS = (['tables', 'scenes'] as const).map((value) => ({
  value,
  label: TAYLOR_COEFFICIENTS[value],
}));

const COLUMNS: TableColumn<ChannelErrors>[] = [
  ...CHANNEL_COLUMNS,
  { header: 'Mean', unit: 'K', value: ({ meanK }) => meanK, digits: 3, signed: true },
  { header: 'Std', unit: 'K', value: ({ stdK }) => stdK, digits: 3 },
  { header: 'Rms', unit: 'K', value: ({ rmsK }) => rmsK, digits: 3 },
  { header: 'Worst', unit: 'K', value: ({ worstK }) => worstK, digits: 3 },
];

function offsetTables({ offsetsGhz, rows }: ErrorsByOffset, pol: Polarisation): TemplateResult[] {
  return (['meanK', 'stdK'] as const).map((figure) => {
    const columns: TableColumn<ErrorsByOffset['rows'][number]>[] = [
      { header: 'Centre', unit: 'GHz', value: ({ centreGhz }) => centreGhz },
      ...offsetsGhz.map((offsetGhz, at) => ({
        header: formatSigned(offsetGhz).replace(/\.?0+$/, ''),
        value: (row: (typeof rows)[number]) => row[figure][at],
        digits: 2,
      })),
    ];
    const label = `${figure === 'meanK' ? 'Mean' : 'Standard deviation'} of the error (K) at ${pol}, by offset (GHz)`;
    return html`<tp-table label=${label} .columns=${columns} .rows=${rows}></tp-table>`;
  });
}

@customElement('tp-taylor-validation')
export class TaylorValidation extends LabElement {
  private readonly cases = new UrlState(this, 'cases', {
    count: VALIDATION_CASES,
    seed: 1,
    coefficients: 'tables',
    channel: '',
    pol: 'H',
  });
  private readonly errors = new Loader(
    this,
    () => this.request,
    (request, call) => tiepoint.validateTaylor({ ...request, ...call }),
  );
  private readonly byOffset = new Loader(
    this,
    () => ({ ...this.request, to: undefined, pol: this.pol }),
    async (request, call) => ({
      ...(await tiepoint.taylorErrorsByOffset({ ...request, ...call })),
      pol: request.pol,
    }),
  );

  private get pol(): Polarisation {
    return this.cases.value.pol === 'V' ? 'V' : 'H';
  }

  private get request(): OnCases {
    const { count, seed, coefficients } = this.cases.value;
    return {
      ...this.study,
      count,
      seed,
      methodOptions: { taylorCoefficients: coefficients === 'scenes' ? 'scenes' : 'tables' },
    };
  }

  private renderErrors({ channels, warnings }: Validation): TemplateResult {
    const usable = channels.filter(({ reason }) => !reason);
    const chosen =
      usable.find(({ target }) => target === this.cases.value.channel) ??
      usable.toSorted((a, b) => b.rmsK - a.rmsK).at(0);
    return html`
      ${warningList([...reasonsOf(channels), ...warnings])}
      <div class="grid">
        <tp-table label="Error: predicted − simulated" .columns=${COLUMNS} .rows=${channels}></tp-table>
        ${
          chosen
            ? html`<div class="card stack tight">
                <tp-select
                  label="Channel"
                  .options=${usable.map(({ target }) => target)}
                  .value=${chosen.target}
                  @value=${this.cases.setter('channel')}
                ></tp-select>
                <tp-chart
                  label="Error of ${chosen.target}"
                  x-title="Predicted − simulated (K)"
                  y-title="Cases"
                  height="240"
                  .traces=${[histogramTrace(chosen.errorK, chosen.target, POL_COLOURS[chosen.pol])]}
                ></tp-chart>
              </div>`
            : nothing
        }
      </div>
    `;
  }

  override render(): TemplateResult {
    const { cases } = this;
    return html`
      <div class="fields card">
        ${urlField(CASE_COUNT, cases, 'count')} ${urlField(SEED, cases, 'seed')}
        ${
          this.method === 'taylor'
            ? html`<tp-select
                label="Coefficients"
                .options=${COEFFICIENTS}
                .value=${cases.value.coefficients}
                @value=${cases.setter('coefficients')}
              ></tp-select>`
            : nothing
        }
      </div>
      <p class="field-note">
        Random states: SST −2 to 33 °C, wind to 20 m/s, cloud to 0.35 mm, and 30 to 100 % of the vapour that
        the sea’s warmth allows.
      </p>
      ${this.errors.render((found) => this.renderErrors(found), 'Simulating the cases…')}
      <div class="fields">
        <tp-select
          label="Steps in frequency alone, at"
          .options=${['H', 'V']}
          .value=${this.pol}
          @value=${cases.setter('pol')}
        ></tp-select>
      </div>
      ${this.byOffset.render((found) => offsetTables(found, found.pol), 'Stepping from each centre frequency…')}
    `;
  }
}
