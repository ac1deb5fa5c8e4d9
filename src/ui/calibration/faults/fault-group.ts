import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { FAULT_LABELS, type Fault } from '../../../science/analysis/faults/fault';
import type { RunChannel } from '../../../science/calibration/run';
import { POL_COLOURS } from '../../charts';
import { formatCountOf, formatNumber, LightElement } from '../../kit';
import { channelLabel } from '../choices';
import { faultChart } from './fault-chart';

/** An error is never shown as zero. */
const sizeOf = ({ sizeK, errorK }: Fault): string =>
  `${formatNumber(sizeK)} ± ${formatNumber(Math.max(0.01, errorK))} K`;

/** One fault, in all the channels that have it. It speaks first of the channel that shows it best. */
@customElement('tp-fault-group')
export class FaultGroup extends LightElement {
  @property({ attribute: false }) faults: Fault[] = [];
  @property({ attribute: false }) channels: RunChannel[] = [];
  @property({ type: Boolean }) open = false;
  @state() private chosen = '';

  private get shown(): Fault {
    const clarity = ({ sizeK, errorK }: Fault): number => sizeK / Math.hypot(errorK, 0.05);
    return (
      this.faults.find(({ channel }) => channel === this.chosen) ??
      this.faults.reduce((best, fault) => (clarity(fault) > clarity(best) ? fault : best))
    );
  }

  private channelOf({ channel }: Fault): RunChannel | undefined {
    return this.channels.find(({ name }) => name === channel);
  }

  private renderChoice(fault: Fault): TemplateResult {
    const channel = this.channelOf(fault);
    return html`<button aria-pressed=${fault === this.shown} @click=${() => (this.chosen = fault.channel)}>
      ${channel ? channelLabel(channel) : fault.channel} <span class="muted">${sizeOf(fault)}</span>
    </button>`;
  }

  private renderBody(): TemplateResult {
    const { shown, faults } = this;
    return html`<div class="stack tight">
      ${shown.doubt ? html`<p class="muted">${shown.doubt}</p>` : nothing}
      ${
        faults.length > 1
          ? html`<div class="channel-choice" role="group" aria-label="Channels with this fault">
              ${faults.map((fault) => this.renderChoice(fault))}
            </div>`
          : nothing
      }
      ${faultChart(shown, POL_COLOURS[this.channelOf(shown)?.pol ?? 'V'])}
    </div>`;
  }

  override render(): TemplateResult {
    const { shown, faults } = this;
    const toggled = ({ target }: Event): boolean => (this.open = (target as HTMLDetailsElement).open);
    return html`<details ?open=${this.open} @toggle=${toggled}>
      <summary>
        <span class="badge warning">${FAULT_LABELS[shown.kind]}</span>
        ${shown.text.replace(shown.doubt ?? '', '')}
        <b class="nowrap">${sizeOf(shown)}.</b>
        ${faults.length > 1 ? html`<span class="muted">Also in ${formatCountOf(faults.length - 1, 'other channel')}.</span>` : nothing}
        ${shown.doubt ? html`<span class="badge">may be another fault</span>` : nothing}
      </summary>
      ${this.open ? this.renderBody() : nothing}
    </details>`;
  }
}
