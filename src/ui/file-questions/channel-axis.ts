import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { CATALOGUE } from '../../science/sensors/catalogue';
import { definedChannels } from '../../science/sensors/definition';
import { tiepoint } from '../../workbench/tiepoint';
import { LightElement, Loader, type ValueEvent } from '../kit';
import { channelAxes, channelsAlong } from './mapping-draft';

/** Names every layer of a variable at once. Fires `value` with the channels. */
@customElement('tp-channel-axis')
export class ChannelAxis extends LightElement {
  @property({ attribute: false }) sources: string[] = [];
  @state() private variable = '';
  @state() private angles = '';
  @state() private names = '';
  @state() private problem = '';
  private readonly defined = new Loader(
    this,
    () => true,
    () => tiepoint.definedSensors(),
  );

  private apply(layers: string[], angleLayers: string[] | undefined): void {
    const channels = channelsAlong(layers, this.names, angleLayers);
    this.problem = typeof channels === 'string' ? channels : '';
    if (typeof channels !== 'string') this.emit('value', channels);
  }

  override render(): TemplateResult | typeof nothing {
    const axes = channelAxes(this.sources);
    const variables = [...axes.keys()];
    const variable =
      this.variable || (variables.find((name) => /tb|tc|bt|bright/i.test(name)) ?? variables[0]);
    const layers = axes.get(variable);
    if (!layers) return nothing;
    const alike = variables.filter((name) => name !== variable && axes.get(name)?.length === layers.length);
    const sensors = [
      ...(this.defined.value ?? []).map((one) => ({ ...one, channels: definedChannels(one) })),
      ...CATALOGUE,
    ];
    const lists = sensors.map(({ name, channels }) => ({
      label: name,
      value: channels.map((one) => one.name).join(' '),
    }));
    const apply = (): void =>
      this.apply(layers, alike.includes(this.angles) ? axes.get(this.angles) : undefined);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      apply();
    };
    return html`<fieldset class="channel-axis stack tight">
      <legend>Map a channel axis in one go</legend>
      <div class="mapping-fields">
        <tp-select
          label="Variable of Tb"
          .options=${variables}
          .value=${variable}
          @value=${({ detail }: ValueEvent<string>) => (this.variable = detail)}
        ></tp-select>
        ${alike.length > 0 ? html`<tp-select label="Variable of angles" .options=${[{ value: '', label: 'None' }, ...alike]} @value=${({ detail }: ValueEvent<string>) => (this.angles = detail)}></tp-select>` : nothing}
        <tp-select
          label="Start from a sensor"
          .options=${[{ value: '', label: 'Choose…' }, ...lists]}
          @value=${({ detail }: ValueEvent<string>) => (this.names = detail)}
        ></tp-select>
      </div>
      <div class="axis-names">
        <label class="stack tight">
          Its ${layers.length} layers, in order; a dash skips one
          <input
            placeholder="10.65V 10.65H - 18.7V"
            .value=${this.names}
            @input=${(event: Event) => (this.names = (event.target as HTMLInputElement).value)}
            @keydown=${onKey}
          />
        </label>
        <button type="button" @click=${apply}>Fill in the channels</button>
      </div>
      ${this.problem ? html`<p class="axis-problem" role="alert">${this.problem}</p>` : nothing}
    </fieldset>`;
  }
}
