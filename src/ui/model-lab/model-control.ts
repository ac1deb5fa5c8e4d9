import { html, type TemplateResult } from 'lit';
import { fold, type UrlState } from '../kit';
import type { LabState } from './lab-state';
import './model-picker';

/** The model is shared by all of the lab's tabs. */
export function modelControl(lab: UrlState<LabState>, live: boolean): TemplateResult {
  return fold(
    'Model',
    Object.keys(lab.value.model).length > 0,
    html`
      <tp-model-picker
        .live=${live}
        .quick=${live}
        .model=${lab.value.model}
        @change=${lab.setter('model')}
      ></tp-model-picker>
    `,
  );
}
