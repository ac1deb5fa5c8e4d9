import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { UNCORRECTED_KINDS, type Diagnosis } from '../../../science/analysis/faults/fault';
import type { Run } from '../../../science/calibration/run';
import { tiepoint } from '../../../workbench/tiepoint';
import { formatCountOf, LightElement, Loader } from '../../kit';
import './fault-group';
import './faults.css';

/** The faults of the target, in plain words. */
@customElement('tp-diagnosis')
export class DiagnosisCard extends LightElement {
  @property({ attribute: false }) run!: Run;
  private readonly found = new Loader(
    this,
    () => (this.run.earlierVersion ? undefined : this.run.id),
    async (runId, options) => ({ runId, ...(await tiepoint.diagnose(runId, options)) }),
  );

  private renderFound({ faults, untested, crossings }: Diagnosis): TemplateResult {
    const groups = [...new Set(faults.map(({ term }) => term))].map((term) =>
      faults.filter((fault) => fault.term === term),
    );
    const count = groups.length > 1 ? `${groups.length} faults stand` : 'One fault stands';
    const seenIn = formatCountOf(crossings, 'crossing');
    const remedy = faults.some(({ kind }) => !UNCORRECTED_KINDS.includes(kind))
      ? '; correct it under Outputs'
      : '';
    return html`<p>
        <b>Diagnosis.</b>
        ${
          groups.length > 0
            ? `${count} out in ${seenIn}. Sizes are peak to peak, ± 1σ. Open a fault for its chart${remedy}.`
            : `No fault stands out in ${seenIn}, beyond each channel’s mean bias.`
        }
      </p>
      ${groups.map(
        (group) =>
          html`<tp-fault-group
            .faults=${group}
            .channels=${this.run.channels}
            .open=${groups.length === 1}
          ></tp-fault-group>`,
      )}
      ${
        untested.length > 0
          ? html`<details class="rest">
              <summary>What these data cannot test (${untested.length})</summary>
              <ul>
                ${untested.map((why) => html`<li>${why}</li>`)}
              </ul>
            </details>`
          : nothing
      }`;
  }

  private renderContent(): unknown {
    const { run, found } = this;
    if (run.earlierVersion)
      return html`<p>
        <b>Diagnosis.</b> An earlier version made this run. Calibrate again to look for faults.
      </p>`;
    if (found.error !== undefined) return found.render(() => nothing);
    // Another run's faults must not stand above these biases, even for a moment.
    if (found.value?.runId !== run.id)
      return html`<p aria-live="polite"><b>Diagnosis.</b> Looking for faults…</p>`;
    return keyed(run.id, this.renderFound(found.value));
  }

  override render(): TemplateResult {
    return html`<section class="card stack tight" aria-label="Diagnosis">${this.renderContent()}</section>`;
  }
}
