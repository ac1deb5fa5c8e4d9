import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { emptyState, LightElement, tabs, UrlState } from '../kit';
import { contents } from '../shell/contents';
import './cold';
import './cold-difference';
import './land';

const TABS = [
  {
    id: 'cold',
    label: 'Cold reference',
    render: () => html`<tp-cold-reference class="stack"></tp-cold-reference>`,
  },
  {
    id: 'difference',
    label: 'Cold difference',
    render: () => html`<tp-cold-difference class="stack"></tp-cold-difference>`,
  },
  { id: 'land', label: 'Land targets', render: () => html`<tp-land-target class="stack"></tp-land-target>` },
];

@customElement('tp-scale-ends-view')
export default class ScaleEndsView extends LightElement {
  private readonly shown = new UrlState(this, 'ends', { tab: '' });

  constructor() {
    super();
    contents.watch(this);
  }

  override render(): TemplateResult | typeof nothing {
    const { loaded, sensors } = contents.value;
    if (!loaded) return nothing;
    if (sensors.length === 0) {
      return emptyState(
        'No orbits yet',
        'Drop whole orbits anywhere on the page. One sensor is enough to watch the coldest ocean for drift; two that cross over forest or ice give a bias far from the ocean’s Tb.',
      );
    }
    return tabs('Coldest ocean and warm land', TABS, this.shown.value.tab, (tab) => this.shown.set({ tab }));
  }
}
