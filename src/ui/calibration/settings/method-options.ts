import { html, nothing, type TemplateResult } from 'lit';
import type { Run } from '../../../science/calibration/run';
import type { RunSettings } from '../../../science/calibration/settings';
import { REGRESSION_TERMS, TAYLOR_COEFFICIENTS } from '../../../science/methods/method-options';
import type { MethodOptions } from '../../../science/methods/predictor';
import { bandOf } from '../../../science/sensors/bands';
import type { NamedChannel } from '../../../science/sensors/channel';
import type { ValueEvent } from '../../kit';
import { settingsFold } from '../../shell/settings-fold';
import { contents } from '../../shell/contents';
import { changeSettings, storedSettings } from '../../shell/settings';

function changeOptions(patch: MethodOptions): void {
  changeSettings({ methodOptions: { ...storedSettings().methodOptions, ...patch } });
}

function channelsOf(label: string): NamedChannel[] {
  const sensor = contents.value.sensors.find((loaded) => loaded.label === label);
  return sensor?.channels.filter(bandOf) ?? [];
}

const sourceChannels = ({ via, reference }: RunSettings): NamedChannel[] => channelsOf(via ?? reference);

function sourceSelects(settings: RunSettings, key: 'sources' | 'secondSources', run?: Run): TemplateResult[] {
  const chosen = settings.methodOptions[key] ?? {};
  const choose = (target: string, source: string): void => {
    const entries = Object.entries({ ...chosen, [target]: source }).filter(([, name]) => name);
    changeOptions({ [key]: entries.length > 0 ? Object.fromEntries(entries) : undefined });
  };
  return channelsOf(settings.target).map(({ name, pol }) => {
    const used = run?.channels.find((channel) => channel.name === name)?.sources[key === 'sources' ? 0 : 1];
    const candidates = sourceChannels(settings).filter((source) => key !== 'sources' || source.pol === pol);
    return html`<tp-select
      class="source"
      label="${name} ${key === 'sources' ? 'from' : 'also from'}"
      .options=${[
        { value: '', label: used && !chosen[name] ? `${used} (auto)` : 'Automatic' },
        ...candidates.map((source) => source.name),
      ]}
      .value=${chosen[name] ?? ''}
      @value=${({ detail }: ValueEvent<string>) => choose(name, detail)}
    ></tp-select>`;
  });
}

/** `run` is the result of these very settings, if there is one: it says what the general rule chose. */
export function sourceControls(settings: RunSettings, run?: Run): TemplateResult {
  return settingsFold(
    'Source channels',
    ['sources', 'secondSources'],
    html`
      <div class="stack tight">${sourceSelects(settings, 'sources', run)}</div>
      ${settings.method === 'spectral-ratio' ? html`<div class="stack tight">${sourceSelects(settings, 'secondSources', run)}</div>` : nothing}
    `,
  );
}

/** The first choice is the default, which is left out of the settings. */
function optionSelect(
  settings: RunSettings,
  key: 'regressionTerms' | 'taylorCoefficients',
  label: string,
  choices: Record<string, string>,
): TemplateResult {
  const [usual] = Object.keys(choices);
  return html`<tp-select
    label=${label}
    .options=${Object.entries(choices).map(([value, text]) => ({ value, label: text }))}
    .value=${settings.methodOptions[key] ?? usual}
    @value=${({ detail }: ValueEvent<string>) => changeOptions({ [key]: detail === usual ? undefined : detail })}
  ></tp-select>`;
}

function regressionControls(settings: RunSettings): TemplateResult {
  const all = sourceChannels(settings).map(({ name }) => name);
  const { regressionChannels = all, regressionSeed } = settings.methodOptions;
  const toggle = (name: string, wanted: boolean): void => {
    const names = all.filter((each) => (each === name ? wanted : regressionChannels.includes(each)));
    changeOptions({ regressionChannels: names.length < all.length ? names : undefined });
  };
  return html`
    ${optionSelect(settings, 'regressionTerms', 'Regression terms', REGRESSION_TERMS)}
    <fieldset>
      <legend>Channels beside the main source</legend>
      <div class="row">
        ${all.map(
          (name) =>
            html`<tp-checkbox
              label=${name}
              .value=${regressionChannels.includes(name)}
              @value=${({ detail }: ValueEvent<boolean>) => toggle(name, detail)}
            ></tp-checkbox>`,
        )}
      </div>
    </fieldset>
    <tp-number
      label="Training seed"
      placeholder="default"
      min="0"
      integer
      optional
      .value=${regressionSeed}
      @value=${({ detail }: ValueEvent<number | null>) => changeOptions({ regressionSeed: detail ?? undefined })}
    ></tp-number>
  `;
}

export function methodControls(settings: RunSettings): TemplateResult | typeof nothing {
  if (settings.method === 'regression') return regressionControls(settings);
  return settings.method === 'taylor'
    ? optionSelect(settings, 'taylorCoefficients', 'Coefficients', TAYLOR_COEFFICIENTS)
    : nothing;
}
