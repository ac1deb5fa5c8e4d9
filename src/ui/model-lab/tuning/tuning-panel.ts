import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Evaluation } from '../../../engine/tuning/tune';
import type { Corrections, Tuning } from '../../../science/physics/tuning/tuning';
import { tiepoint } from '../../../workbench/tiepoint';
import {
  askForText,
  attempt,
  caption,
  emptyState,
  formatCount,
  LightElement,
  Loader,
  notice,
  UrlState,
  warningList,
} from '../../kit';
import { contents } from '../../shell/contents';
import { describeModel, simulatedMark } from '../../shell/run-names';
import { simulatedStateHint } from '../../simulator/state-hint';
import { LAB_DEFAULTS } from '../lab-state';
import { modelControl } from '../model-control';
import { coefficientControls } from './coefficient-controls';
import { handEdits, sameSubject, setHandEdit, type Subject } from './hand-edits';
import { residualCharts } from './residual-charts';
import { savedTunings, withTuning } from './saved-tunings';
import { selectionCaption, selectionControls, TUNING_DEFAULTS } from './selection-controls';

/** Fits a tuning to a loaded sensor, lets its coefficients be dragged, and shows what it does to the residuals. */
@customElement('tp-lab-tuning')
export class TuningPanel extends LightElement {
  private readonly lab = new UrlState(this, 'lab', LAB_DEFAULTS);
  private readonly selection = new UrlState(this, 'tuning', TUNING_DEFAULTS);
  private readonly tunings = new Loader(
    this,
    () => true,
    () => tiepoint.tunings(),
    { topics: ['tunings'] },
  );
  /** A fit's warnings lapse when its subject changes. */
  @state() private fitted?: Subject & { warnings: string[] };
  @state() private fitting = false;

  private readonly evaluation = new Loader(
    this,
    () =>
      this.sensor
        ? {
            ...this.selection.value,
            sensor: this.sensor,
            model: this.lab.value.model,
            corrections: this.draft,
          }
        : undefined,
    (request, options) => tiepoint.evaluateTuning({ ...request, ...options }),
    { live: true, topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get sensor(): string | undefined {
    const labels = contents.value.sensors.map(({ label }) => label);
    return labels.find((label) => label === this.selection.value.sensor) ?? labels[0];
  }

  private get subject(): Subject {
    return { sensor: this.sensor ?? '', model: this.lab.value.model };
  }

  private get draft(): Corrections | undefined {
    return handEdits().find((edit) => sameSubject(edit, this.subject))?.corrections;
  }

  private get tuning(): Tuning | undefined {
    return this.tunings.value?.find(({ id }) => id === this.lab.value.model.tuning);
  }

  private show({ sensor, model }: Subject): void {
    this.lab.set({ model });
    this.selection.set({ sensor });
  }

  private async fit(sensor: string): Promise<void> {
    this.fitting = true;
    const tuned = await attempt(() => tiepoint.tune({ sensor, model: this.lab.value.model }));
    this.fitting = false;
    if (!tuned || !this.isConnected) return;
    this.show({ sensor, model: { tuning: tuned.id } });
    this.fitted = { ...this.subject, warnings: tuned.warnings };
  }

  private async save(sensor: string, corrections: Corrections): Promise<void> {
    const message = `It is recorded as fitted on ${sensor}, and cannot serve a calibration of that sensor.`;
    const name = await askForText(
      { title: 'Save the tuning', message, action: 'Save' },
      'Name',
      `${sensor}, by hand${this.tuning ? ` from ${this.tuning.name}` : ''}`,
    );
    if (!name) return;
    const { subject } = this;
    const { id } = await tiepoint.saveTuning({ ...subject, corrections, name });
    setHandEdit(subject);
    this.show({ sensor, model: { tuning: id } });
  }

  private renderCoefficients({ corrections, channel, sensor }: Evaluation): TemplateResult {
    const { draft, tuning } = this;
    const foreign = tuning && tuning.sensor !== sensor.label;
    return html`
      ${foreign ? notice('info', `"${tuning.name}" was fitted on ${tuning.sensor}. Choose that sensor to change it, or the tuning None to start afresh.`) : nothing}
      ${coefficientControls(draft ?? corrections, channel, Boolean(foreign), (changed) => setHandEdit(this.subject, changed))}
      <div class="row">
        <button ?disabled=${!draft} @click=${() => draft && attempt(() => this.save(sensor.label, draft))}>
          Save as a tuning
        </button>
        <button ?disabled=${!draft} @click=${() => setHandEdit(this.subject)}>Discard changes</button>
      </div>
    `;
  }

  private renderSidebar(sensor: string): TemplateResult {
    const { value } = this.evaluation;
    return html`<aside class="sidebar" aria-label="Tuning">
      <tp-select
        label="Sensor"
        .options=${contents.value.sensors.map(({ label }) => label)}
        .value=${sensor}
        @value=${this.selection.setter('sensor')}
      ></tp-select>
      <button class="primary" ?disabled=${this.fitting} @click=${() => this.fit(sensor)}>Fit a tuning</button>
      ${value ? this.renderCoefficients(value) : nothing} ${modelControl(this.lab, false)}
    </aside>`;
  }

  private renderOtherEdits(): TemplateResult[] {
    const others = handEdits().filter((edit) => !sameSubject(edit, this.subject));
    return others.map((edit) =>
      notice(
        'info',
        html`<div class="row spread">
          <span
            >Your changes by hand on ${edit.sensor} (${describeModel(edit.model)}) are not saved yet.</span
          >
          <span class="row">
            <button class="small" @click=${() => this.show(edit)}>Return to them</button>
            <button class="small quiet" @click=${() => setHandEdit(edit)}>Discard them</button>
          </span>
        </div>`,
      ),
    );
  }

  private renderEvaluation(evaluation: Evaluation): TemplateResult {
    const { all, selected } = evaluation.pixels;
    const applied = this.draft ? 'unsaved changes' : this.tuning ? `"${this.tuning.name}"` : 'no tuning yet';
    return html`
      <p role="status">
        ${formatCount(selected)} of ${formatCount(all)} clear-ocean pixels with a known state. After:
        ${applied}.
      </p>
      ${selected ? guard([evaluation], () => residualCharts(evaluation)) : notice('info', html`No pixel lies in these ranges. <button class="small" @click=${() => this.selection.set({ classes: 'XXXX' })}>Take all pixels</button>`)}
    `;
  }

  override render(): unknown {
    const { sensor } = this;
    const saved = savedTunings(this.tunings.value ?? [], (tuning) =>
      this.show({ sensor: tuning.sensor, model: withTuning(this.lab.value.model, tuning) }),
    );
    if (!sensor) {
      const next =
        'Add a sensor whose pixels have a known SST, wind and vapour: a table with those columns, or orbits and a weather analysis.';
      return html`<div class="stack">
        ${contents.value.loaded ? emptyState('No sensor to tune on', next) : nothing}${saved}
      </div>`;
    }
    const { value } = this.evaluation;
    const fitWarnings = this.fitted && sameSubject(this.fitted, this.subject) ? this.fitted.warnings : [];
    return html`<div class="with-sidebar">
      ${this.renderSidebar(sensor)}
      <div
        class="stack"
        data-caption=${caption(simulatedMark(sensor), sensor, describeModel(this.subject.model), this.draft && 'Changed by hand', selectionCaption(this.selection.value))}
      >
        ${this.renderOtherEdits()}
        ${selectionControls(this.selection, value?.scores.map(({ name }) => name) ?? [])}
        ${warningList([...(value?.warnings ?? []), ...fitWarnings])}
        ${this.evaluation.render((evaluation) => this.renderEvaluation(evaluation), 'Reading the pixels…')}
        ${simulatedStateHint(this.evaluation.errorCode)} ${saved}
      </div>
    </div>`;
  }
}
