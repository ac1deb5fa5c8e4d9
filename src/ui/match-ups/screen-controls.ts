import { html, type TemplateResult } from 'lit';
import { BOUND_RANGE_K, SCREEN_RANGES, SETTING_RANGES } from '../../science/calibration/ranges';
import { DEFAULT_SETTINGS, type RunSettings } from '../../science/calibration/settings';
import type { Side } from '../../science/collocation/boxes';
import { DEFAULT_SCREENS } from '../../science/collocation/screen-settings';
import { SCREENING_BELOW_GHZ } from '../../science/collocation/usable-pairs';
import { channelSpec } from '../../science/sensors/catalogue';
import type { ValueEvent } from '../kit';
import { contents } from '../shell/contents';
import { changeSettings } from '../shell/settings';

type Switch = 'dropSunGlint' | 'dropInterference' | 'dropCaution' | 'useBounds';

function tolerance(
  settings: RunSettings,
  key: 'maxMinutes' | 'maxKm',
  label: string,
  unit: string,
): TemplateResult {
  const [min, max] = SETTING_RANGES[key];
  return html`<tp-number
    lazy
    label=${label}
    unit=${unit}
    step="1"
    .min=${min}
    .max=${max}
    .default=${DEFAULT_SETTINGS[key]}
    .value=${settings[key]}
    @value=${({ detail }: ValueEvent<number>) => changeSettings({ [key]: detail })}
  ></tp-number>`;
}

function bounds(settings: RunSettings, side: Side): TemplateResult[] {
  const sensor = contents.value.sensors.find(({ label }) => label === settings[side]);
  const chosen = settings.screens[`${side}BoundsK`];
  return (sensor?.channels ?? [])
    .filter(({ ghz }) => ghz < SCREENING_BELOW_GHZ)
    .map((channel) => {
      const usualK = channelSpec(sensor?.instrument, channel).maxTbK;
      const choose = ({ detail }: ValueEvent<number>): void => {
        const entries = Object.entries({ ...chosen, [channel.name]: detail });
        const changed = entries.filter(([name, boundK]) => name !== channel.name || boundK !== usualK);
        changeSettings({ screens: { [`${side}BoundsK`]: Object.fromEntries(changed) } });
      };
      return html`<tp-number
        lazy
        label="${channel.name}, ${side}"
        unit="K"
        step="1"
        .min=${BOUND_RANGE_K[0]}
        .max=${BOUND_RANGE_K[1]}
        .default=${usualK}
        .value=${chosen[channel.name] ?? usualK}
        ?disabled=${!settings.screens.useBounds}
        @value=${choose}
      ></tp-number>`;
    });
}

export function screenControls(settings: RunSettings): TemplateResult {
  const number = (
    key: keyof typeof SCREEN_RANGES,
    label: string,
    unit: string,
    step: number,
  ): TemplateResult =>
    html`<tp-number
      lazy
      label=${label}
      unit=${unit}
      .step=${step}
      .min=${SCREEN_RANGES[key][0]}
      .max=${SCREEN_RANGES[key][1]}
      .default=${DEFAULT_SCREENS[key]}
      .value=${settings.screens[key]}
      @value=${({ detail }: ValueEvent<number>) => changeSettings({ screens: { [key]: detail } })}
    ></tp-number>`;
  const toggle = (key: Switch, label: string): TemplateResult =>
    html`<tp-checkbox
      label=${label}
      .value=${settings.screens[key]}
      @value=${({ detail }: ValueEvent<boolean>) => changeSettings({ screens: { [key]: detail } })}
    ></tp-checkbox>`;
  const { maxMinutes, maxKm, skipUnstored } = DEFAULT_SETTINGS;
  return html`
    <details open>
      <summary>Pairs and boxes</summary>
      ${tolerance(settings, 'maxMinutes', 'Time apart, at most', 'min')}
      ${tolerance(settings, 'maxKm', 'Distance, at most', 'km')} ${number('boxDeg', 'Box size', '°', 0.05)}
      ${number('minPixels', 'Pixels in a box, at least', '', 1)}
      <tp-checkbox
        label="Go on without files that are not stored"
        .value=${settings.skipUnstored}
        @value=${({ detail }: ValueEvent<boolean>) => changeSettings({ skipUnstored: detail })}
      ></tp-checkbox>
    </details>
    <details>
      <summary>Rain and uneven scenes</summary>
      ${number('minPolarisationK', 'V − H near 37 GHz, at least', 'K', 1)}
      ${number('maxRainMmh', 'Rain rate, at most', 'mm/h', 0.1)}
      ${number('maxSpreadVK', 'Spread of V, at most', 'K', 0.1)}
      ${number('maxSpreadHK', 'Spread of H, at most', 'K', 0.1)}
    </details>
    <details>
      <summary>Land and sea ice</summary>
      ${number('coastKm', 'Distance from land, at least', 'km', 5)}
      ${number('maxLandFraction', 'Land in a loaded field, at most', '', 0.01)}
      ${number('maxIceFraction', 'Ice in a loaded field, at most', '', 0.01)}
      ${number('maxTbIceFraction', 'Ice judged from Tb, at most', '', 0.01)}
      ${number('iceLatitudeDeg', 'Judge ice from Tb poleward of', '°', 1)}
    </details>
    <details>
      <summary>Quality flags</summary>
      ${toggle('dropSunGlint', 'Drop sun glint')} ${toggle('dropInterference', 'Drop radio interference')}
      ${toggle('dropCaution', 'Drop other cautions')}
    </details>
    <details>
      <summary>Upper Tb bounds</summary>
      ${toggle('useBounds', 'Drop pixels above a bound')} ${bounds(settings, 'reference')}
      ${bounds(settings, 'target')}
    </details>
    <details>
      <summary>Channels above 80 GHz</summary>
      <p class="field-note">The model has no scattering. These drop a box for those channels only.</p>
      ${number('highMaxCloudMm', 'Cloud, at most', 'mm', 0.01)}
      ${number('highMinPolarisationK', 'V − H, at least', 'K', 1)}
      ${number('highMaxSpreadK', 'Spread, at most', 'K', 0.1)}
    </details>
    <button @click=${() => changeSettings({ maxMinutes, maxKm, skipUnstored, screens: DEFAULT_SCREENS })}>
      Restore defaults
    </button>
  `;
}
