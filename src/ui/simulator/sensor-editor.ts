import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { catalogueInstrument, platformOf } from '../../science/orbits/platforms';
import type { Polarisation } from '../../science/sensors/channel';
import type { ChannelDesign, SensorDesign } from '../../science/simulator/campaign';
import { CHANNEL_LIMITS, NOISE_SCALE, ORBIT_LIMITS, SCAN_LIMITS } from '../../science/simulator/limits';
import { noiseK, type Receiver } from '../../science/simulator/radiometer';
import {
  catalogueChannels,
  designName,
  NOISE_SCENE_K,
  receiverOf,
  resolveSensor,
} from '../../science/simulator/sensor';
import { LightElement, type TableColumn, type ValueEvent } from '../kit';
import { limitField, limitFields } from '../kit/limit-field';

const { ghz: FREQUENCY, sidebandGhz: SIDEBAND, ...RECEIVER_LIMITS } = CHANNEL_LIMITS;

/** Under a catalogue's name, a design would take that instrument's orbit, scan and receivers. */
const ownName = (typed: string): string => (catalogueInstrument(typed) ? `My ${typed}` : typed);

/** The orbit, scan and channels of one sensor. Fires `value` with the changed design. */
@customElement('tp-sensor-editor')
export class SensorEditor extends LightElement {
  @property({ attribute: false }) design!: SensorDesign;
  @state() private edited = '';
  @state() private added: ChannelDesign = { ghz: 31.4, pol: 'V' };

  private get channels(): ChannelDesign[] {
    return this.design.channels ?? catalogueChannels(catalogueInstrument(this.design.name));
  }

  private change(patch: Partial<SensorDesign>): void {
    this.emit('value', { ...this.design, ...patch });
  }

  private setChannels(channels: ChannelDesign[]): void {
    const names = channels.map(designName);
    const offsets = Object.entries(this.design.faults?.offsetsK ?? {}).filter(([name]) =>
      names.includes(name),
    );
    this.change({ channels, faults: { ...this.design.faults, offsetsK: Object.fromEntries(offsets) } });
  }

  private columns(noiseScale: number): TableColumn<Receiver>[] {
    const without = (name: string): ChannelDesign[] =>
      this.channels.filter((channel) => designName(channel) !== name);
    return [
      { header: 'Channel', value: ({ name }) => name },
      { header: 'Incidence', unit: '°', value: ({ eiaDeg }) => eiaDeg, digits: 2 },
      { header: 'Bandwidth', unit: 'MHz', value: ({ bandwidthMhz }) => bandwidthMhz },
      { header: 'Integration', unit: 'ms', value: ({ integrationMs }) => integrationMs },
      { header: 'Receiver', unit: 'K', value: ({ receiverK }) => receiverK },
      {
        header: `NEΔT at ${NOISE_SCENE_K} K`,
        unit: 'K',
        value: (own) => noiseScale * noiseK(own, NOISE_SCENE_K),
        digits: 2,
      },
      {
        header: 'Action',
        numeric: true,
        cell: ({ name }) =>
          html`<button
            class="small quiet"
            aria-label="Remove ${name}"
            ?disabled=${this.channels.length === 1}
            @click=${() => this.setChannels(without(name))}
          >
            Remove
          </button>`,
      },
    ];
  }

  private renderAdding(): TemplateResult {
    const { added, channels } = this;
    return html`<div class="fields">
      ${limitField({ ...FREQUENCY, label: 'New channel' }, added.ghz, (ghz) => (this.added = { ...added, ghz }))}
      ${limitField(SIDEBAND, added.sidebandGhz ?? 0, (ghz) => (this.added = { ...added, sidebandGhz: ghz || undefined }))}
      <tp-select
        label="Polarisation"
        .options=${['V', 'H']}
        .value=${added.pol}
        @value=${(event: ValueEvent<Polarisation>) => (this.added = { ...added, pol: event.detail })}
      ></tp-select>
      <button
        ?disabled=${channels.map(designName).includes(designName(added))}
        @click=${() => this.setChannels([...channels, added].sort((a, b) => a.ghz - b.ghz))}
      >
        Add channel
      </button>
    </div>`;
  }

  override render(): TemplateResult {
    const { design, channels } = this;
    const { orbit, scan, receivers, noiseScale } = resolveSensor(design);
    const instrument = catalogueInstrument(design.name);
    const nominal = platformOf(instrument);
    const edited = receivers.find(({ name }) => name === this.edited) ?? receivers[0];
    const standard = receiverOf(
      { ghz: edited.ghz, sidebandGhz: edited.sidebandGhz, pol: edited.pol },
      scan,
      instrument,
    );
    const changeReceiver = (patch: Partial<ChannelDesign>): void =>
      this.setChannels(
        channels.map((channel) => (designName(channel) === edited.name ? { ...channel, ...patch } : channel)),
      );
    return html`
      <div class="fields">
        <tp-text
          label="Name"
          .value=${design.name}
          hint=${instrument ? '' : 'A name from the catalogue gets “My” before it, so that the sensor stays yours.'}
          ?disabled=${Boolean(instrument)}
          @value=${(event: ValueEvent<string>) => event.detail && this.change({ name: ownName(event.detail) })}
        ></tp-text>
      </div>
      <div class="fields">
        ${limitFields(ORBIT_LIMITS, orbit, nominal.orbit, (patch) => this.change({ orbit: { ...design.orbit, ...patch } }))}
        ${limitFields(SCAN_LIMITS, scan, nominal.scan, (patch) => this.change({ scan: { ...design.scan, ...patch } }))}
        ${limitField(NOISE_SCALE, noiseScale, (scale) => this.change({ noiseScale: scale }))}
      </div>
      <tp-table
        label="Simulated channels of ${design.name}"
        .columns=${this.columns(noiseScale)}
        .rows=${receivers}
      ></tp-table>
      <div class="fields">
        <tp-select
          label="Change the channel"
          .options=${channels.map(designName)}
          .value=${edited.name}
          @value=${(event: ValueEvent<string>) => (this.edited = event.detail)}
        ></tp-select>
      </div>
      <div class="fields">${limitFields(RECEIVER_LIMITS, edited, standard, changeReceiver)}</div>
      ${this.renderAdding()}
    `;
  }
}
