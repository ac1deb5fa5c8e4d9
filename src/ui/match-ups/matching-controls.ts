import { html, nothing, type TemplateResult } from 'lit';
import { RUN_LIMITS, type RunSettings } from '../../science/calibration/settings';
import { MATCHINGS, type Matching } from '../../science/collocation/screen-settings';
import { choicesOf, type ValueEvent } from '../kit';
import { limitField } from '../kit/limit-field';
import { changeSettings } from '../shell/settings';

const HINTS: Record<Matching, string> = {
  ocean: '',
  'any-surface': 'No model, state or ocean screen plays a part.',
  state: 'Each sensor is set against the model and a weather analysis. The tolerances play no part.',
};

/** By state there is no transfer standard, and no state is fitted. */
export function chooseMatching(matching: Matching): void {
  changeSettings(matching === 'state' ? { matching, via: '', state: 'auto' } : { matching });
}

export function matchingControls({ matching, maxAngleDeg }: RunSettings): TemplateResult {
  return html`<tp-select
      label="Compare"
      hint=${HINTS[matching] ?? ''}
      .options=${choicesOf(MATCHINGS)}
      .value=${matching}
      @value=${({ detail }: ValueEvent<Matching>) => chooseMatching(detail)}
    ></tp-select>
    ${matching === 'any-surface' ? limitField(RUN_LIMITS.maxAngleDeg, maxAngleDeg, (deg) => changeSettings({ maxAngleDeg: deg })) : nothing}`;
}
