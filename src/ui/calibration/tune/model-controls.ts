import { html, type TemplateResult } from 'lit';
import type { Run } from '../../../science/calibration/run';
import type { Model } from '../../../science/physics/model';
import type { ValueEvent } from '../../kit';
import '../../model-lab/model-picker';
import { currentFailure } from '../../shell/calibrating';
import { isCurrent } from '../../shell/currency';
import { changeSettings, storedSettings, triedModel, tryModel } from '../../shell/settings';
import { hasBiases } from '../panel';

export function followsModel(run: Run): boolean {
  return !run.earlierVersion && run.settings.matching === 'ocean' && hasBiases(run);
}

export function canTryModels(run: Run | undefined): boolean {
  return run !== undefined && followsModel(run) && isCurrent(run) && !currentFailure();
}

/** Beside a current result a change is only tried. With none to try it on, it goes straight into the settings. */
export function modelControls(run: Run | undefined): TemplateResult {
  const isTrial = canTryModels(run);
  return html`<section class="stack tight model-controls" aria-label="Model and tuning">
    <h3>Model and tuning</h3>
    <tp-model-picker
      .live=${isTrial}
      .model=${triedModel() ?? storedSettings().model}
      @change=${({ detail: model }: ValueEvent<Model>) => (isTrial ? tryModel(model) : changeSettings({ model }))}
    ></tp-model-picker>
  </section>`;
}
