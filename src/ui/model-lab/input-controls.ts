import { html, type TemplateResult } from 'lit';
import {
  LAB_INPUTS,
  type LabInput,
  type LabInputName,
  type LabValues,
} from '../../science/physics/lab/inputs';
import type { ValueEvent } from '../kit';

/** What an empty field means. */
const HINTS: Partial<Record<LabInputName, string>> = {
  windDirectionDeg: 'At 0 the sensor faces upwind. Empty leaves the direction term out.',
  airTempK: 'Empty takes the SST.',
  vapourScaleHeightKm: 'Empty takes the model’s default.',
  cloudTopKm: 'Empty takes it from month and latitude.',
  tropopauseK: 'Empty takes it from latitude.',
};

export function inputControls(
  names: LabInputName[],
  values: LabValues,
  change: (values: LabValues) => void,
): TemplateResult[] {
  return names.map((name) => {
    const {
      label,
      unit,
      standard,
      range: [min, max],
      step,
    }: LabInput = LAB_INPUTS[name];
    const onValue = ({ detail }: ValueEvent<number | null>): void =>
      change({ ...values, [name]: detail === standard ? undefined : (detail ?? undefined) });
    return html`<tp-number
      label=${label}
      unit=${unit}
      hint=${HINTS[name] ?? ''}
      .min=${min}
      .max=${max}
      .step=${step}
      .default=${standard}
      .integer=${name === 'month'}
      .optional=${standard === undefined}
      .value=${values[name] ?? standard}
      @value=${onValue}
    ></tp-number>`;
  });
}
