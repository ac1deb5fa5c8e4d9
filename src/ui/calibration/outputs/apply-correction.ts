import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SensorFormat } from '../../../engine/results/export-sensor';
import type { CorrectionKind } from '../../../science/analysis/correction';
import type { Run } from '../../../science/calibration/run';
import { sameRadiometer } from '../../../science/sensors/channel';
import { tiepoint } from '../../../workbench/tiepoint';
import { attempt, download, fileStem, LightElement, notice, warningList, type ValueEvent } from '../../kit';
import { calibrateAndShow, showRun } from '../../shell/calibrating';
import { contents, refreshContents } from '../../shell/contents';
import { changeSettings } from '../../shell/settings';

const KINDS = [
  { value: 'faults', label: 'The fitted faults' },
  { value: 'tiepoints', label: 'The tie points' },
  { value: 'mean', label: 'The mean biases' },
];

/** Makes a corrected copy of a sensor, and saves any sensor's pixels. */
@customElement('tp-apply-correction')
export class ApplyCorrection extends LightElement {
  @property({ attribute: false }) run!: Run;
  @state() private sensor = '';
  @state() private kind: CorrectionKind = 'faults';
  @state() private label = '';
  @state() private busy = false;
  @state() private made = '';
  @state() private warnings: string[] = [];
  @state() private toSave = '';

  constructor() {
    super();
    contents.watch(this);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('run')) return;
    this.sensor = this.made = '';
    if (this.run.earlierVersion && this.kind === 'faults') this.kind = 'tiepoints';
  }

  private async apply(sensor: string): Promise<void> {
    this.busy = true;
    const result = await attempt(() =>
      tiepoint.applyCorrection(this.run.id, {
        sensor,
        kind: this.kind,
        label: this.label || undefined,
        otherInstrument: 'refuse',
      }),
    );
    await refreshContents();
    this.busy = false;
    if (result)
      [this.made, this.toSave, this.label, this.warnings] = [
        result.sensor,
        result.sensor,
        '',
        result.warnings,
      ];
  }

  private calibrateCopy(): void {
    showRun(this.run);
    changeSettings({ reference: this.run.settings.reference, target: this.made, eiaDeg: this.angles() });
    void calibrateAndShow();
  }

  /** An angle that was typed for the original holds for its copy. */
  private angles(): Record<string, number> {
    const { eiaDeg, target } = this.run.settings;
    return Object.hasOwn(eiaDeg, target) ? { ...eiaDeg, [this.made]: eiaDeg[target] } : eiaDeg;
  }

  private renderSaving(labels: string[]): TemplateResult {
    const sensor =
      [this.toSave, this.run.settings.target].find((label) => labels.includes(label)) ?? labels[0];
    const save = async (format: SensorFormat): Promise<void> =>
      download(await tiepoint.exportSensor(sensor, { format }), `${fileStem(sensor)}.${format}`);
    return html`<div class="fields">
      <tp-select
        label="Save the pixels of"
        .options=${labels}
        .value=${sensor}
        @value=${({ detail }: ValueEvent<string>) => (this.toSave = detail)}
      ></tp-select>
      <button @click=${() => attempt(() => save('csv'))}>Pixels <span class="muted">.csv</span></button>
      <button @click=${() => attempt(() => save('arrow'))}>Pixels <span class="muted">.arrow</span></button>
    </div>`;
  }

  override render(): TemplateResult {
    const labels = contents.value.sensors.map(({ label }) => label);
    const sensor = [this.sensor, this.run.settings.target].find((label) => labels.includes(label));
    const made = html`Added ${this.made} as a new sensor.
      <button class="small" @click=${this.calibrateCopy}>
        Calibrate it against ${this.run.settings.reference}
      </button>
      That repeats the fitted data, so its biases will be near zero whether or not the correction is right.`;
    const [chosen, target] = [sensor, this.run.settings.target].map((label) =>
      contents.value.sensors.find((each) => each.label === label),
    );
    const isForeign = chosen && target && !sameRadiometer(chosen, target);
    return html`
      <h3>Apply the correction</h3>
      <div class="fields">
        <tp-select
          label="Add"
          .options=${KINDS}
          .value=${this.kind}
          @value=${({ detail }: ValueEvent<CorrectionKind>) => (this.kind = detail)}
        ></tp-select>
        <tp-select
          label="To every pixel of"
          .options=${labels}
          .value=${sensor ?? ''}
          @value=${({ detail }: ValueEvent<string>) => (this.sensor = detail)}
        ></tp-select>
        <tp-text
          label="Label of the copy"
          placeholder=${sensor ? `${sensor} corrected` : ''}
          .value=${this.label}
          @value=${({ detail }: ValueEvent<string>) => (this.label = detail)}
        ></tp-text>
        <button
          class="primary"
          ?disabled=${!sensor || isForeign || this.busy}
          @click=${() => sensor && this.apply(sensor)}
        >
          Apply
        </button>
      </div>
      ${isForeign ? notice('error', `${sensor} is another instrument, with faults of its own. To correct it, calibrate with it as the target.`) : nothing}
      ${labels.includes(this.made) ? [notice('info', made), warningList(this.warnings)] : nothing}
      ${labels.length > 0 ? this.renderSaving(labels) : nothing}
    `;
  }
}
