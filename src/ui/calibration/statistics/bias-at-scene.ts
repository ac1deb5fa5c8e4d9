import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { tiepoint } from '../../../workbench/tiepoint';
import { formatBias, formatNumber, Loader, UrlState, type ValueEvent } from '../../kit';
import { ChannelElement } from '../choices';

type Bias = Awaited<ReturnType<typeof tiepoint.biasAt>>;

function renderBias({ deltaK, uncertaintyK, sceneTbK, source, rangeK: [lowK, highK] }: Bias): TemplateResult {
  const isOutside = sceneTbK < lowK || sceneTbK > highK;
  return html`<div role="status">
    <p><b class="bias">ΔTb = ${formatBias(deltaK, uncertaintyK)} K</b> at ${formatNumber(sceneTbK, 1)} K</p>
    <p class="field-note">
      ${source === 'ocean' ? 'This run’s method and its whole budget.' : `From the tie points: ${source}.`}
      The match-ups cover ${formatNumber(lowK, 1)} to ${formatNumber(highK, 1)} K.
    </p>
    ${isOutside ? html`<p class="problem">Not measured here: this is the value at the nearer end, and its uncertainty does not cover the gap.</p>` : nothing}
  </div>`;
}

/** One channel's bias at a scene temperature that the user picks. */
@customElement('tp-bias-at-scene')
export class BiasAtScene extends ChannelElement {
  private readonly scene = new UrlState(this, 'scene', { tbK: {} as Record<string, number> });
  private readonly bias = new Loader(
    this,
    () => ({ runId: this.run.id, channel: this.channel.name, sceneTbK: this.sceneTbK }),
    ({ runId, ...request }, options) => tiepoint.biasAt(runId, { ...request, ...options }),
    { live: true, topics: ['runs'] },
  );

  private get usualTbK(): number {
    return Math.round(this.channel.meanTbK);
  }

  private get sceneTbK(): number {
    return this.scene.value.tbK[this.channel.name] ?? this.usualTbK;
  }

  override render(): TemplateResult {
    const choose = ({ detail }: ValueEvent<number>): void =>
      this.scene.set({ tbK: { ...this.scene.value.tbK, [this.channel.name]: detail } });
    return html`
      <tp-number
        label="Scene Tb of ${this.channel.name}"
        unit="K"
        min="50"
        max="320"
        .default=${this.usualTbK}
        .value=${this.sceneTbK}
        @value=${choose}
      ></tp-number>
      ${this.bias.render(renderBias)}
    `;
  }
}
