import type { TemplateResult } from 'lit';
import {
  DEFAULT_STATE,
  STATE_LIMITS,
  TAYLOR_VARIANTS,
  type StudyOptions,
} from '../../science/methods/lab/lab-options';
import type { OneState } from '../../science/methods/lab/study';
import type { TaylorVariant } from '../../science/methods/taylor/historical-fits';
import type { Model } from '../../science/physics/model';
import { LightElement, UrlState } from '../kit';
import { limitFields } from '../kit/limit-field';
import { storedSettings } from '../shell/settings';

const DEFAULTS = {
  tab: '',
  method: 'taylor',
  model: 'current',
  from: 'WindSat',
  to: 'TMI',
  ...DEFAULT_STATE,
};

export const MODELS = [
  { value: 'current', label: 'Current' },
  { value: 'radtb-2008', label: 'RadTb 2008 (the dissertation)' },
  { value: 'calibration', label: 'As set for the calibration' },
];

/** A part of the Taylor lab. All parts share the choices of its sidebar, which live in the address. */
export class LabElement extends LightElement {
  protected readonly lab = new UrlState(this, 'taylor', DEFAULTS);

  protected get method(): TaylorVariant {
    return TAYLOR_VARIANTS.find((variant) => variant === this.lab.value.method) ?? 'taylor';
  }

  protected get model(): Model {
    const { model } = this.lab.value;
    if (model === 'calibration') return storedSettings().model;
    return model === 'radtb-2008' ? { preset: model } : {};
  }

  protected get study(): StudyOptions & { from: string; to: string } {
    const { from, to } = this.lab.value;
    return { method: this.method, model: this.model, from, to };
  }

  protected get state(): OneState {
    const { sstC, windMs, vapourMm, cloudMm } = this.lab.value;
    return { sstC, windMs, vapourMm, cloudMm };
  }

  protected renderState(): TemplateResult[] {
    return limitFields(STATE_LIMITS, this.state, DEFAULT_STATE, (patch) => this.lab.set(patch));
  }
}
