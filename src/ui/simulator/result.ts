import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { AXES, AXIS_IDS, type Axis } from '../../science/analysis/axes';
import type { Run, RunChannel } from '../../science/calibration/run';
import { activeFaults, FAULT_KINDS, type Faults } from '../../science/simulator/faults';
import { tiepoint } from '../../workbench/tiepoint';
import {
  formatCountOf,
  LightElement,
  Loader,
  notice,
  SIGN_CONVENTION,
  simulatedBadge,
  UrlState,
  viewHref,
  warningList,
  type TableColumn,
} from '../kit';
import { paramsOf } from '../shell/settings';
import './signature';

type Row = RunChannel & { plantedK: number };

const COLUMNS: TableColumn<Row>[] = [
  { header: 'Channel', value: ({ name }) => name },
  { header: 'Boxes', value: ({ n }) => n },
  { header: 'Planted ΔTb', unit: 'K', signed: true, value: ({ plantedK }) => plantedK },
  { header: 'Found ΔTb', unit: 'K', signed: true, value: ({ deltaK }) => deltaK },
  { header: 'Found − planted', unit: 'K', signed: true, value: ({ deltaK, plantedK }) => deltaK - plantedK },
  { header: 'Uncertainty, 1σ', unit: 'K', digits: 2, value: ({ uncertaintyK }) => uncertaintyK },
  { header: 'Data', csvOnly: true, value: () => 'simulated' },
];

const AXIS_CHOICES = [
  { value: '', label: 'None' },
  ...AXIS_IDS.map((value) => ({ value, label: AXES[value].label })),
];

/** For each axis that should reveal a planted fault, what to look for. */
function expectations(faults: Faults): Map<Axis, string> {
  const byAxis = new Map<Axis, string>();
  for (const name of activeFaults(faults)) {
    const { label, unit, signature } = FAULT_KINDS[name];
    if (!signature) continue;
    const text = `${label}, ${faults[name]} ${unit}`.trim();
    byAxis.set(signature.by, `${byAxis.get(signature.by) ?? ''} ${text}. ${signature.looks}`);
  }
  return byAxis;
}

/** A simulated run beside what was planted. */
@customElement('tp-simulated-result')
export class SimulatedResult extends LightElement {
  @property({ attribute: false }) run!: Run;
  private readonly shown = new UrlState(this, 'signature', { channel: '', by: '' });
  private readonly planted = new Loader(
    this,
    () => this.run.id,
    async (runId) => ({ run: this.run, planted: await tiepoint.plantedOffsets(runId) }),
  );

  private renderSignatures(run: Run, faults: Faults): TemplateResult | typeof nothing {
    const usable = run.channels.filter(({ n }) => n > 0);
    const channel = usable.find(({ name }) => name === this.shown.value.channel) ?? usable[0];
    if (!channel) return nothing;
    const charts = expectations(faults);
    const other = AXIS_IDS.find((axis) => axis === this.shown.value.by);
    if (other && !charts.has(other)) charts.set(other, '');
    if (charts.size === 0) charts.set('sceneTb', 'An offset is the same at every Tb.');
    return html`
      <div class="fields">
        <tp-select
          label="Channel"
          ?disabled=${[...charts.keys()].every((by) => by === 'sceneTb')}
          .options=${usable.map(({ name }) => name)}
          .value=${channel.name}
          @value=${this.shown.setter('channel')}
        ></tp-select>
        <tp-select
          label="Another breakdown"
          .options=${AXIS_CHOICES}
          .value=${other ?? ''}
          @value=${this.shown.setter('by')}
        ></tp-select>
      </div>
      ${[...charts].map(
        // One channel spans too little Tb to show a line or an arch, so that chart has them all.
        ([by, expected]) =>
          html`<tp-signature
            .runId=${run.id}
            .by=${by}
            .expected=${expected}
            .channels=${by === 'sceneTb' ? usable : [channel]}
          ></tp-signature>`,
      )}
    `;
  }

  override render(): TemplateResult | typeof nothing {
    return this.planted.render(({ run, planted }) => {
      if (!planted)
        return notice('info', 'The sensors of this run were not simulated here. Press Run simulation.');
      const rows = run.channels.map((channel, c) => ({ ...channel, plantedK: planted.channels[c].deltaK }));
      const reasons = run.channels.flatMap(({ name, reason }) => (reason ? `${name}: ${reason}` : []));
      return html`
        <div class="stack tight">
          <h2>${run.settings.target} against ${run.settings.reference} ${simulatedBadge(true)}</h2>
          <p class="muted">
            ${formatCountOf(run.kept, 'box', 'boxes')} kept. ${SIGN_CONVENTION}
            <a href=${viewHref('calibration', { ...paramsOf(run.settings), run: run.id })}
              >Open the whole result</a
            >
          </p>
        </div>
        ${warningList([...(planted.note ? [planted.note] : []), ...reasons])}
        <tp-table label="Planted and found (simulated)" .columns=${COLUMNS} .rows=${rows}></tp-table>
        ${this.renderSignatures(run, planted.faults)}
      `;
    });
  }
}
