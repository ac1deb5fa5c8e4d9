import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Run } from '../../calibration/run';
import { emptyState, LightElement, notice, tabs, UrlState, warningList } from '../kit';
import { currentRoute } from '../kit/route';
import { calibrating, shownRun } from '../shell/calibrating';
import { contents } from '../shell/contents';
import './calibration.css';
import { runHeading } from './heading';
import type { Panel } from './panel';

const PANELS = Object.values(
  import.meta.glob<Panel>('./**/*.panel.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.order - b.order);

function renderEmpty(): TemplateResult {
  const { sensors, runs } = contents.value;
  if (currentRoute().params.has('run') && runs.length > 0) {
    return emptyState(
      'This run is not in this workspace',
      'Press Calibrate to make it from the files loaded here.',
    );
  }
  return emptyState(
    'No calibration yet',
    sensors.length > 1
      ? 'Check the reference and the target in the bar above, then press Calibrate.'
      : 'Drop orbits of two sensors anywhere on the page, or press Load example. Then press Calibrate.',
  );
}

@customElement('tp-calibration-view')
export default class CalibrationView extends LightElement {
  private readonly shown = new UrlState(this, 'shown', { tab: '' });

  constructor() {
    super();
    contents.watch(this);
    calibrating.watch(this);
  }

  private renderRun(run: Run): TemplateResult {
    const items = PANELS.filter((panel) => panel.appliesTo?.(run) ?? true).map(({ id, label, render }) => ({
      id,
      label,
      render: () => render(run),
    }));
    return html`<div class="stack loaded" aria-busy=${calibrating.value.busy}>
      ${runHeading(run)} ${warningList(run.warnings)}
      ${tabs('Results', items, this.shown.value.tab, (tab) => this.shown.set({ tab }))}
    </div>`;
  }

  private renderResult(): TemplateResult {
    const { busy, error } = calibrating.value;
    const run = shownRun();
    if (error) return notice('error', error);
    if (run) return this.renderRun(run);
    return busy ? html`<p class="waiting" role="status">Calibrating…</p>` : renderEmpty();
  }

  override render(): TemplateResult | typeof nothing {
    return contents.value.loaded ? this.renderResult() : nothing;
  }
}
