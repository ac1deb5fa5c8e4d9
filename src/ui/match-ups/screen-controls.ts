import { html, type TemplateResult } from 'lit';
import { DEFAULT_SETTINGS, RUN_LIMITS, type RunSettings } from '../../science/calibration/settings';
import type { Side } from '../../science/collocation/boxes';
import { DEFAULT_SCREENS, SCREEN_LIMITS, TB_BOUND } from '../../science/collocation/screen-settings';
import { SCREENING_BELOW_GHZ } from '../../science/collocation/usable-pairs';
import { channelSpec } from '../../science/sensors/catalogue';
import type { ValueEvent } from '../kit';
import { limitField } from '../kit/limit-field';
import { contents } from '../shell/contents';
import { changeSettings } from '../shell/settings';
import { matchingControls } from './matching-controls';
import { settingsFold } from '../shell/settings-fold';

type Switch = 'dropSunGlint' | 'dropInterference' | 'dropCaution' | 'useBounds';

const HIGH_NOTE = html`<p class="field-note">
  The model has no scattering. These drop a box for those channels only.
</p>`;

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
        .min=${TB_BOUND.range[0]}
        .max=${TB_BOUND.range[1]}
        .default=${usualK}
        .value=${chosen[channel.name] ?? usualK}
        ?disabled=${!settings.screens.useBounds}
        @value=${choose}
      ></tp-number>`;
    });
}

export function screenControls(settings: RunSettings): TemplateResult {
  const tolerance = (key: 'maxMinutes' | 'maxKm'): TemplateResult =>
    limitField(RUN_LIMITS[key], settings[key], (value) => changeSettings({ [key]: value }));
  const number = (key: keyof typeof SCREEN_LIMITS): TemplateResult =>
    limitField(SCREEN_LIMITS[key], settings.screens[key], (value) =>
      changeSettings({ screens: { [key]: value } }),
    );
  const numbers = (
    title: string,
    keys: (keyof typeof SCREEN_LIMITS)[],
    note?: TemplateResult,
  ): TemplateResult => settingsFold(title, keys, [note, ...keys.map(number)]);
  const toggle = (key: Switch, label: string): TemplateResult =>
    html`<tp-checkbox
      label=${label}
      .value=${settings.screens[key]}
      @value=${({ detail }: ValueEvent<boolean>) => changeSettings({ screens: { [key]: detail } })}
    ></tp-checkbox>`;
  const time = (key: 'start' | 'end', label: string, hint: string): TemplateResult =>
    html`<tp-text
      label=${label}
      placeholder="YYYY-MM-DD"
      hint=${hint}
      .value=${settings[key] ?? ''}
      @value=${({ detail }: ValueEvent<string>) => changeSettings({ [key]: detail })}
    ></tp-text>`;
  const { matching, maxAngleDeg, maxMinutes, maxKm, skipUnstored } = DEFAULT_SETTINGS;
  return html`
    ${settingsFold(
      'Pairs and boxes',
      ['matching', 'maxAngleDeg', 'maxMinutes', 'maxKm', 'boxDeg', 'minPixels', 'skipUnstored'],
      html`${matchingControls(settings)} ${tolerance('maxMinutes')} ${tolerance('maxKm')} ${number('boxDeg')}
        ${number('minPixels')}
        <tp-checkbox
          label="Go on without files that are not stored"
          .value=${settings.skipUnstored}
          @value=${({ detail }: ValueEvent<boolean>) => changeSettings({ skipUnstored: detail })}
        ></tp-checkbox>`,
      true,
    )}
    ${settingsFold(
      'Dates',
      ['start', 'end'],
      html`${time('start', 'Start (UTC)', 'Left empty, the first of the data.')}
      ${time('end', 'End (UTC)', 'A date with no time includes its whole day.')}`,
    )}
    ${numbers('Rain and uneven scenes', ['minPolarisationK', 'minScatteringK', 'maxRainMmh', 'maxSpreadVK', 'maxSpreadHK'])}
    ${numbers('Land and sea ice', ['coastKm', 'maxLandFraction', 'maxIceFraction', 'maxTbIceFraction', 'iceLatitudeDeg'])}
    ${settingsFold(
      'Quality flags',
      ['dropSunGlint', 'dropInterference', 'dropCaution'],
      html`${toggle('dropSunGlint', 'Drop sun glint')}
      ${toggle('dropInterference', 'Drop radio interference')} ${toggle('dropCaution', 'Drop other cautions')}`,
    )}
    ${settingsFold(
      'Upper Tb bounds',
      ['useBounds', 'referenceBoundsK', 'targetBoundsK'],
      html`${toggle('useBounds', 'Drop pixels above a bound')} ${bounds(settings, 'reference')}
      ${bounds(settings, 'target')}`,
    )}
    ${numbers('Channels above 80 GHz', ['highMaxCloudMm', 'highMinPolarisationK', 'highMaxSpreadK'], HIGH_NOTE)}
    <button
      @click=${() => changeSettings({ matching, maxAngleDeg, maxMinutes, maxKm, skipUnstored, start: '', end: '', screens: DEFAULT_SCREENS })}
    >
      Restore defaults
    </button>
  `;
}
