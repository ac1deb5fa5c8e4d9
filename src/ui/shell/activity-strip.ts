import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { activities, type Activity } from '../../workbench/activity';
import { onChange } from '../../workbench/changes';
import { formatDuration, formatPercent, LightElement } from '../kit';

function renderActivity({ label, detail, fraction, secondsLeft, cancel }: Activity): TemplateResult {
  const left = secondsLeft === undefined ? '' : `, about ${formatDuration(secondsLeft)} left`;
  return html`<div class="activity">
    <span class="activity-label"><b role="status">${label}</b> <span class="muted">${detail}</span></span>
    <span class="muted nowrap">${formatPercent(fraction)}${left}</span>
    <progress aria-label=${label} value=${fraction}></progress>
    <button class="small" @click=${cancel}>Cancel</button>
  </div>`;
}

/** Whatever is running, with its progress, the time left and a way to stop it. */
@customElement('tp-activity-strip')
export class ActivityStrip extends LightElement {
  constructor() {
    super();
    onChange('activity', () => this.requestUpdate());
  }

  override render(): unknown {
    return repeat(activities(), (activity) => activity, renderActivity);
  }
}
