import { html, type TemplateResult } from 'lit';
import type { UrlState } from '../kit';
import type { LabState } from './lab-state';
import './model-picker';

/** The model is shared by all of the lab's tabs. */
export function modelControl(lab: UrlState<LabState>, live: boolean): TemplateResult {
  return html`<details>
    <summary>Model</summary>
    <tp-model-picker .live=${live} .model=${lab.value.model} @change=${lab.setter('model')}></tp-model-picker>
  </details>`;
}
