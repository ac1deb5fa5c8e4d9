import { html, type TemplateResult } from 'lit';
import type { Selection } from '../../../science/physics/tuning/evaluation';
import { caption, type UrlState } from '../../kit';
import { classControls, describeClasses } from './class-controls';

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

export function selectionCaption({ pixels, classes }: Selection): string {
  return caption(
    `Pixels: ${PIXEL_SETS.find(({ value }) => value === pixels)?.label}`,
    describeClasses(classes),
  );
}

export function selectionControls(state: UrlState<TuningState>, channels: string[]): TemplateResult {
  const { channel, pixels, classes } = state.value;
  return html`
    <div class="fields pixel-choice">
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
      ${classControls(classes, (chosen) => state.set({ classes: chosen }))}
    </div>
  `;
}
