import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Run, RunChannel } from '../../science/calibration/run';
import { METHODS, methodInfo } from '../../science/methods/methods';
import type { Method } from '../../science/methods/predictor';
import type { NamedChannel } from '../../science/sensors/channel';
import { POL_COLOURS } from '../charts';
import { LightElement, UrlState } from '../kit';

export const DELTA_TITLE = 'ΔTb (K)';

export function channelLabel({ name, pol }: NamedChannel): TemplateResult {
  return html`<span class="channel-name"
    ><span class="swatch" style="background: ${POL_COLOURS[pol]}"></span>${name}</span
  >`;
}

/** A part of a tab that looks at one channel of a run. All tabs share the choice, which lives in the address. */
export class ChannelElement extends LightElement {
  @property({ attribute: false }) run!: Run;
  private readonly choice = new UrlState(this, 'shown', { channel: '', method: '' });

  private get usable(): RunChannel[] {
    return this.run.channels.filter(({ n }) => n > 0);
  }

  protected get channel(): RunChannel {
    return this.usable.find(({ name }) => name === this.choice.value.channel) ?? this.usable[0];
  }

  protected get method(): Method {
    return METHODS.find(({ id }) => id === this.choice.value.method)?.id ?? this.run.settings.method;
  }

  /** For saved figures, where the boxes are seen by another method than the run's. */
  protected get methodCaption(): string {
    return this.method === this.run.settings.method ? '' : `Seen by ${methodInfo(this.method).label}`;
  }

  protected renderChannels(): TemplateResult {
    return html`<div class="channel-choice" role="group" aria-label="Channel">
      ${this.usable.map(
        (channel) =>
          html`<button
            aria-pressed=${channel === this.channel}
            @click=${() => this.choice.set({ channel: channel.name })}
          >
            ${channelLabel(channel)}
          </button>`,
      )}
    </div>`;
  }

  protected renderChannelsAndMethod(): TemplateResult {
    const own = this.run.settings.method;
    const options = METHODS.map(({ id, label }) =>
      id === own ? { value: '', label: `${label} (this run’s)` } : { value: id, label },
    );
    return html`<div class="row spread">
      ${this.renderChannels()}
      <tp-select
        class="inline"
        label="Seen by"
        .options=${options}
        .value=${this.method === own ? '' : this.method}
        @value=${this.choice.setter('method')}
      ></tp-select>
    </div>`;
  }
}
