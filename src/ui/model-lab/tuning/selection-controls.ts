import { html, type TemplateResult } from 'lit';
import { CLASS_VARIABLES } from '../../../science/physics/tuning/classes';
import type { Selection } from '../../../science/physics/tuning/evaluation';
import type { UrlState } from '../../kit';

/** The tuning tab's part of the page's address. */
export interface TuningState extends Selection {
  sensor: string;
  channel: string;
}

export const TUNING_DEFAULTS: TuningState = { sensor: '', channel: '', pixels: 'held-out', classes: 'XXXL' };

const PIXEL_SETS = [
  { value: 'held-out', label: 'Held out of the fit' },
  { value: 'training', label: 'Open to the fit' },
  { value: 'all', label: 'All' },
];

const LIMITS = CLASS_VARIABLES.map(
  ({ label, low, high, unit }) => `${label} ${low} and ${high} ${unit}`,
).join('; ');

export function selectionControls(state: UrlState<TuningState>, channels: string[]): TemplateResult {
  const { channel, pixels, classes } = state.value;
  return html`
    <div class="fields">
      <tp-select
        label="Channel"
        .options=${channels}
        .value=${channels.includes(channel) ? channel : channels[0]}
        @value=${state.setter('channel')}
      ></tp-select>
      <tp-select
        label="Pixels"
        .options=${PIXEL_SETS}
        .value=${pixels}
        @value=${state.setter('pixels')}
      ></tp-select>
      <tp-text label="Classes" .value=${classes} @value=${state.setter('classes')}></tp-text>
    </div>
    <p class="field-note">
      Classes are L, M, H or X (any) for wind, vapour, SST and cloud, as in (LM)XXL. They divide at:
      ${LIMITS}.
    </p>
  `;
}
