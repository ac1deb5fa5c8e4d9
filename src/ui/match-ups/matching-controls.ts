import { html, nothing, type TemplateResult } from 'lit';
import { RUN_LIMITS, type RunSettings } from '../../science/calibration/settings';
import { MATCHINGS, type Matching } from '../../science/collocation/screen-settings';
import { choicesOf, type ValueEvent } from '../kit';
import { limitField } from '../kit/limit-field';
import { changeSettings } from '../shell/settings';

export function matchingControls({ matching, maxAngleDeg }: RunSettings): TemplateResult {
  const isOverOcean = matching === 'ocean';
  return html`<tp-select
      label="Compare"
      hint=${isOverOcean ? '' : 'No model, state or ocean screen plays a part.'}
      .options=${choicesOf(MATCHINGS)}
      .value=${matching}
      @value=${({ detail }: ValueEvent<Matching>) => changeSettings({ matching: detail })}
    ></tp-select>
    ${isOverOcean ? nothing : limitField(RUN_LIMITS.maxAngleDeg, maxAngleDeg, (deg) => changeSettings({ maxAngleDeg: deg }))}`;
}
