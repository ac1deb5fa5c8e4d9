import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { LAB_BAND_GHZ, type LabSetting } from '../../science/physics/lab/inputs';
import { LightElement, Loader, UrlState, warningList } from '../kit';
import { contents } from '../shell/contents';
import { compared, LAB_DEFAULTS, type Compared, type LabState } from './lab-state';
import { instrumentChoices, markedChannels, type MarkedChannel } from './marked-channels';

/** What a panel's answer was computed for. */
export interface Asked extends Pick<LabState, 'ghz'> {
  channels: Omit<MarkedChannel, 'sensors'>[];
}

export type Answer<T> = Compared<T> & Pick<Asked, 'ghz'> & { channels: MarkedChannel[] };

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the calls refuse a field that they do not know
const withoutSensors = ({ sensors, ...channel }: MarkedChannel): Asked['channels'][number] => channel;

/** A tab that draws one of the lab's calls, and follows the sliders. */
export abstract class LabPanel<T extends { warnings: string[] }> extends LightElement {
  protected readonly lab = new UrlState(this, 'lab', LAB_DEFAULTS);
  private readonly answer = new Loader(
    this,
    () => {
      const { inputs, model, pinned, ghz, instrument } = this.lab.value;
      return { inputs, model, pinned, ghz, channels: markedChannels(instrument) };
    },
    async ({ ghz, channels, ...settings }): Promise<Answer<T>> => ({
      ...(await compared(settings, (setting) =>
        this.compute(setting, { ghz, channels: channels.map(withoutSensors) }),
      )),
      ghz,
      channels,
    }),
    { live: true, topics: ['tunings'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  /** Which of the two pickers goes above the charts. */
  protected abstract readonly picks: 'channels' | 'frequency';
  protected abstract compute(setting: LabSetting, asked: Asked): Promise<T>;
  protected abstract draw(answer: Answer<T>): unknown;

  private renderPicker(): TemplateResult {
    const { instrument, ghz } = this.lab.value;
    if (this.picks === 'channels') {
      return html`<tp-select
        label="Channels of"
        .options=${instrumentChoices()}
        .value=${instrument}
        @value=${this.lab.setter('instrument')}
      ></tp-select>`;
    }
    return html`<tp-number
      label="Frequency"
      unit="GHz"
      .min=${LAB_BAND_GHZ[0]}
      .max=${LAB_BAND_GHZ[1]}
      .step=${0.05}
      .default=${LAB_DEFAULTS.ghz}
      .value=${ghz}
      @value=${this.lab.setter('ghz')}
    ></tp-number>`;
  }

  override render(): TemplateResult {
    const { value } = this.answer;
    // A slider asks for a render before its answer comes, and charts given new arrays would draw the old one again.
    const drawn = (answer: Answer<T>): unknown => guard([answer], () => this.draw(answer));
    return html`<div class="stack">
      <div class="fields">${this.renderPicker()}</div>
      ${warningList(value?.now.warnings)} ${this.answer.render(drawn)}
    </div>`;
  }
}
