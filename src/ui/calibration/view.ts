import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Run } from '../../science/calibration/run';
import { emptyState, LightElement, tabs, UrlState } from '../kit';
import { currentRoute } from '../kit/route';
import { calibrating, currentFailure } from '../shell/calibrating';
import { contents } from '../shell/contents';
import './calibration.css';
import './remedies';
import { runAnswer } from './answer';
import { calibrationFailure } from './failure';
import { canTryModels } from './tune/model-controls';
import './tune/preview';
import { shownRun } from '../shell/currency';
import { runCaption, shortId } from '../shell/run-names';
import { triedModel } from '../shell/settings';
import { runHeading } from './heading';
import { outOfDateNotice } from './out-of-date';
import type { Panel } from './panel';
import './runs/saved-runs';
import { settingsSidebar } from './settings/sidebar';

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
    const { busy } = calibrating.value;
    const tried = canTryModels(run) && triedModel();
    return html`<div
      class="stack loaded"
      aria-busy=${busy}
      data-caption=${runCaption(run)}
      data-file-tag=${shortId(run)}
    >
      ${runHeading(run)} ${busy ? nothing : outOfDateNotice(run)}
      ${
        tried
          ? html`<tp-model-preview class="stack" .run=${run} .model=${tried}></tp-model-preview>`
          : html`${runAnswer(run)} ${run.kept === 0 ? html`<tp-remedies></tp-remedies>` : nothing}
            ${tabs('Results', items, this.shown.value.tab, (tab) => this.shown.set({ tab }))}`
      }
    </div>`;
  }

  private renderResult(): TemplateResult {
    const [{ busy }, error] = [calibrating.value, currentFailure()];
    const run = shownRun();
    if (run && !error) return this.renderRun(run);
    if (busy) return html`<p class="waiting" role="status">Calibrating…</p>`;
    return html`<div class="stack">
      ${error ? calibrationFailure(error) : renderEmpty()}
      <tp-saved-runs class="stack"></tp-saved-runs>
    </div>`;
  }

  override render(): TemplateResult | typeof nothing {
    if (!contents.value.loaded) return nothing;
    return html`<div class="with-sidebar">${settingsSidebar(shownRun())} ${this.renderResult()}</div>`;
  }
}
