import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { LabInputName } from '../../science/physics/lab/inputs';
import { caption, fold, LightElement, notice, tabs, UrlState, type Tab } from '../kit';
import './absorption-panel';
import './angle-panel';
import { inputControls } from './input-controls';
import { LAB_DEFAULTS } from './lab-state';
import { modelControl } from './model-control';
import './model-lab.css';
import { describePinned, sceneCaption } from './pinned-note';
import './sensitivity-panel';
import './spectrum-panel';
import './terms-panel';
import './tuning/tuning-panel';

const INPUT_GROUPS: Record<string, LabInputName[]> = {
  'State and angle': ['sstC', 'windMs', 'vapourMm', 'cloudMm', 'eiaDeg'],
  'Salinity, direction, rain': ['salinity', 'windDirectionDeg', 'rainMmh'],
  Atmosphere: [
    'latDeg',
    'month',
    'pressureHpa',
    'airTempK',
    'lapseRateKPerKm',
    'vapourScaleHeightKm',
    'cloudBaseKm',
    'cloudTopKm',
    'tropopauseK',
  ],
};

const SCENE_TABS = [
  { id: 'spectrum', label: 'Spectrum', panel: html`<tp-lab-spectrum></tp-lab-spectrum>` },
  { id: 'angle', label: 'Angle', panel: html`<tp-lab-angle></tp-lab-angle>` },
  { id: 'terms', label: 'Terms', panel: html`<tp-lab-terms></tp-lab-terms>` },
  { id: 'absorption', label: 'Absorption', panel: html`<tp-lab-absorption></tp-lab-absorption>` },
  { id: 'sensitivity', label: 'Sensitivity', panel: html`<tp-lab-sensitivity></tp-lab-sensitivity>` },
];

@customElement('tp-model-lab')
export default class ModelLab extends LightElement {
  private readonly lab = new UrlState(this, 'lab', LAB_DEFAULTS);

  private renderSidebar(): TemplateResult {
    const { inputs, model, pinned } = this.lab.value;
    return html`<aside class="sidebar" aria-label="Scene and model">
      <div class="row">
        <button @click=${() => this.lab.set({ pinned: { inputs, model } })}>
          ${pinned ? 'Pin again' : 'Pin to compare'}
        </button>
        ${pinned ? html`<button @click=${() => this.lab.set({ pinned: undefined })}>Unpin</button>` : nothing}
        <button class="quiet" @click=${() => this.lab.set({ inputs: {}, model: {} })}>Reset all</button>
      </div>
      ${Object.entries(INPUT_GROUPS).map(([title, names], at) =>
        fold(
          title,
          names.some((name) => inputs[name] !== undefined),
          inputControls(names, inputs, (changed) => this.lab.set({ inputs: changed })),
          at === 0,
        ),
      )}
      ${modelControl(this.lab, true)}
    </aside>`;
  }

  private besideSidebar(panel: TemplateResult): TemplateResult {
    const { pinned, ...now } = this.lab.value;
    return html`<div class="with-sidebar">
      ${this.renderSidebar()}
      <div
        class="stack"
        data-caption=${caption(sceneCaption(now, INPUT_GROUPS['State and angle']), pinned && describePinned(pinned, now))}
      >
        ${pinned ? notice('info', describePinned(pinned, now)) : nothing}${panel}
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const items: Tab[] = [
      ...SCENE_TABS.map(({ id, label, panel }) => ({ id, label, render: () => this.besideSidebar(panel) })),
      { id: 'tuning', label: 'Tuning', render: () => html`<tp-lab-tuning></tp-lab-tuning>` },
    ];
    return tabs('Model lab', items, this.lab.value.tab, (tab) => this.lab.set({ tab }));
  }
}
