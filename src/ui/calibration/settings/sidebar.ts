import { html, nothing, type TemplateResult } from 'lit';
import type { Run } from '../../../science/calibration/run';
import {
  GIVEN_ANGLE,
  RUN_LIMITS,
  STATE_SOURCES,
  type RunSettings,
} from '../../../science/calibration/settings';
import { METHODS } from '../../../science/methods/methods';
import { choicesOf, viewHref, type ValueEvent } from '../../kit';
import { limitField } from '../../kit/limit-field';
import { matchingControls } from '../../match-ups/matching-controls';
import { settingsFold } from '../../shell/settings-fold';
import { modelControls } from '../tune/model-controls';
import { contents } from '../../shell/contents';
import {
  changeSettings,
  chooseVia,
  sameSettings,
  storedSettings,
  windDirectionOf,
} from '../../shell/settings';
import { methodControls, sourceControls } from './method-options';

const WIND_DIRECTIONS = [
  { value: 'auto', label: 'Wherever the Tb bear it out' },
  { value: 'true', label: 'Wherever there are wind vectors' },
  { value: 'false', label: 'Never' },
];

function setter<Key extends keyof RunSettings>(key: Key): (event: ValueEvent<RunSettings[Key]>) => void {
  return ({ detail }) => changeSettings({ [key]: detail });
}

function numberSetting(settings: RunSettings, key: keyof typeof RUN_LIMITS, hint = ''): TemplateResult {
  return limitField(RUN_LIMITS[key], settings[key], (value) => changeSettings({ [key]: value }), hint);
}

function viaControl({ reference, target, via = '', matching }: RunSettings): TemplateResult {
  const others = contents.value.sensors
    .map(({ label }) => label)
    .filter((label) => label !== reference && label !== target);
  return html`<tp-select
    label="Transfer standard"
    hint="A third sensor that meets both, for two that rarely meet."
    .options=${[{ value: '', label: 'None: direct' }, ...others]}
    .value=${via}
    ?disabled=${others.length === 0 || (matching === 'state' && !via)}
    @value=${({ detail }: ValueEvent<string>) => chooseVia(detail)}
  ></tp-select>`;
}

function angleControls({ reference, via, target, eiaDeg }: RunSettings): TemplateResult[] {
  const choose = (label: string, deg: number | null): void => {
    const others = Object.entries(eiaDeg).filter(([other]) => other !== label);
    changeSettings({ eiaDeg: Object.fromEntries(deg === null ? others : [...others, [label, deg]]) });
  };
  return contents.value.sensors
    .filter(({ label, hasAngles }) => !hasAngles && [reference, via, target].includes(label))
    .map(
      ({ label }) =>
        html`<tp-number
          label="Incidence angle of ${label}"
          unit="°"
          hint="Its files give none. Left empty, the catalogue’s is used if it has one."
          optional
          no-slider
          .min=${GIVEN_ANGLE.range[0]}
          .max=${GIVEN_ANGLE.range[1]}
          .value=${Object.hasOwn(eiaDeg, label) ? eiaDeg[label] : undefined}
          @value=${({ detail }: ValueEvent<number | null>) => choose(label, detail)}
        ></tp-number>`,
    );
}

export function settingsSidebar(run?: Run): TemplateResult {
  const settings = storedSettings();
  return html`<aside class="sidebar" aria-label="Settings">
    ${settings.matching === 'any-surface' ? nothing : modelControls(run)}
    <tp-select
      ?disabled=${settings.matching === 'any-surface'}
      label="Method"
      hint=${METHODS.find(({ id }) => id === settings.method)?.description ?? ''}
      .options=${METHODS.map(({ id, label }) => ({ value: id, label }))}
      .value=${settings.method}
      @value=${setter('method')}
    ></tp-select>
    ${methodControls(settings)} ${matchingControls(settings)} ${viaControl(settings)}
    ${angleControls(settings)}
    ${sourceControls(settings, run && sameSettings(run.settings, settings) ? run : undefined)}
    ${settingsFold(
      'Ocean state',
      ['state', 'windDirection'],
      html`
        <tp-select
          label="Take the state from"
          hint="The analysis is the files’ columns, or else ancillary fields. What it lacks is fitted."
          .options=${choicesOf(STATE_SOURCES)}
          .value=${settings.state}
          @value=${setter('state')}
        ></tp-select>
        <tp-select
          label="Allow for wind direction"
          hint="The first choice also takes prevailing winds where there are no vectors."
          .options=${WIND_DIRECTIONS}
          .value=${String(settings.windDirection)}
          @value=${({ detail }: ValueEvent<string>) => changeSettings({ windDirection: windDirectionOf(detail) })}
        ></tp-select>
      `,
    )}
    ${settingsFold(
      'Uncertainty inputs',
      ['referenceUncertaintyK', 'eiaUncertaintyDeg', 'seed'],
      html`
        ${numberSetting(settings, 'referenceUncertaintyK', 'Its own 1σ. At 0, biases are relative to the reference.')}
        ${numberSetting(settings, 'eiaUncertaintyDeg', '1σ of the target’s against the reference’s.')}
        ${numberSetting(settings, 'seed')}
      `,
    )}
    <p class="field-note">
      Tolerances and screens are set in <a href=${viewHref('match-ups')}>Match-ups</a>.
    </p>
  </aside>`;
}
