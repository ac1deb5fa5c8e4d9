import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { ModelPreview, Moved } from '../../../engine/tuning/preview';
import { listChanges, modelChanges } from '../../../science/analysis/setting-changes';
import type { Run } from '../../../science/calibration/run';
import type { Model } from '../../../science/physics/model';
import { tiepoint } from '../../../workbench/tiepoint';
import { NEUTRAL, POL_COLOURS, POL_SYMBOLS, type Trace } from '../../charts';
import { LightElement, Loader, SIGN_CONVENTION, type TableColumn } from '../../kit';
import { FIXED_MARGINS, POLS } from '../../model-lab/curves';
import { keepAndCalibrate } from '../../shell/calibrating';
import { tuningNames } from '../../shell/contents';
import { tryModel } from '../../shell/settings';
import { DELTA_TITLE } from '../choices';
import './effects';

const COLUMNS: TableColumn<Moved>[] = [
  { header: 'Channel', value: ({ name }) => name },
  { header: 'Before', unit: 'K', signed: true, value: ({ beforeK }) => beforeK },
  { header: 'Now', unit: 'K', signed: true, value: ({ afterK }) => afterK },
  { header: 'Change', unit: 'K', signed: true, value: ({ beforeK, afterK }) => afterK - beforeK },
];

/** Channels stand at numbered places, since only points on numeric axes can be moved without a whole redraw. */
function movedTraces(channels: Moved[]): Trace[] {
  const trace = (name: string, some: Moved[], key: 'beforeK' | 'afterK', marker: object): Trace => ({
    type: 'scatter',
    mode: 'markers',
    name,
    x: some.map((channel) => channels.indexOf(channel)),
    y: some.map((channel) => channel[key]),
    marker,
    hovertemplate: '%{y:+.2f} K',
  });
  return [
    trace('Before', channels, 'beforeK', {
      symbol: 'line-ew-open',
      size: 20,
      color: NEUTRAL,
      line: { width: 2 },
    }),
    ...POLS.map((pol) =>
      trace(
        `Now, ${pol}`,
        channels.filter((channel) => channel.pol === pol),
        'afterK',
        { symbol: POL_SYMBOLS[pol], size: 9, color: POL_COLOURS[pol] },
      ),
    ),
  ];
}

function moved(label: string, yTitle: string, channels: Moved[]): TemplateResult {
  const ticks = { tickvals: channels.map((_, at) => at), ticktext: channels.map(({ name }) => name) };
  const xaxis = {
    ...FIXED_MARGINS.xaxis,
    ...ticks,
    range: [-0.6, channels.length - 0.4],
    tickangle: -40,
    showgrid: false,
    zeroline: false,
  };
  return html`<div class="card stack tight">
    <tp-chart
      live
      label=${label}
      y-title=${yTitle}
      height="210"
      .traces=${movedTraces(channels)}
      .layout=${{ ...FIXED_MARGINS, xaxis }}
      .csv=${() => ({ header: ['Channel', `${yTitle}, before`, `${yTitle}, now`], rows: channels.map(({ name, beforeK, afterK }) => [name, beforeK, afterK]) })}
    ></tp-chart>
    <tp-table label="${label}, before and now" .columns=${COLUMNS} .rows=${channels}></tp-table>
  </div>`;
}

function renderPreview({ biases, reference, boxes }: ModelPreview): TemplateResult {
  return html`<div class="grid">
      ${moved('Biases', DELTA_TITLE, biases)}
      ${moved('Reference − model', 'Observed − simulated (K)', reference)}
    </div>
    <p class="figure-note">
      ${SIGN_CONVENTION} The changes are those of the double difference in ${boxes} of the boxes. Keeping the
      model runs this run’s own method on them all, and works out the uncertainty.
    </p>`;
}

/** A run's biases under a model that is being tried. They follow a slider, and nothing is saved. */
@customElement('tp-model-preview')
export class Preview extends LightElement {
  @property({ attribute: false }) run!: Run;
  @property({ attribute: false }) model: Model = {};
  private readonly preview = new Loader(
    this,
    () => ({ runId: this.run.id, model: this.model }),
    ({ runId, model }, options) => tiepoint.previewModel(runId, { model, ...options }),
    { live: true },
  );

  // The sliders stay in sight however far the page has scrolled, and what they move must be too.
  protected override firstUpdated(): void {
    scrollTo({ top: 0 });
  }

  override render(): TemplateResult {
    const changes = listChanges(modelChanges(this.run.settings.model, this.model, tuningNames()));
    return html`
      <div class="notice out-of-date">
        <p><b>Preview, not saved.</b> ${changes}.</p>
        <div class="row">
          <button class="primary" @click=${keepAndCalibrate}>Keep this model</button>
          <button @click=${() => tryModel(undefined)}>Discard</button>
        </div>
      </div>
      <div data-caption="Preview with ${changes}">
        ${this.preview.render((preview) => guard([preview], () => renderPreview(preview)))}
      </div>
      <tp-model-effects .runId=${this.run.id}></tp-model-effects>
    `;
  }
}
