import { modelChanges } from '../../science/analysis/setting-changes';
import {
  LAB_INPUTS,
  type LabInput,
  type LabInputName,
  type LabSetting,
} from '../../science/physics/lab/inputs';
import { caption } from '../kit';
import { tuningNames } from '../shell/contents';
import { describeModel } from '../shell/run-names';

/** How the pinned setting differs from the present one, in words. */
export function describePinned(pinned: LabSetting, now: LabSetting): string {
  const inputs = (Object.entries(LAB_INPUTS) as [LabInputName, LabInput][])
    .filter(([name]) => pinned.inputs?.[name] !== now.inputs?.[name])
    .map(([name, { label, unit, standard }]) => {
      const value = pinned.inputs?.[name] ?? standard;
      return value === undefined ? `${label} unset` : `${label} ${value} ${unit}`.trim();
    });
  const options = modelChanges(now.model ?? {}, pinned.model ?? {}, tuningNames()).map(
    ({ label, to }) => `${label} ${to}`,
  );
  const differences = [...inputs, ...options];
  return differences.length
    ? `Pinned, drawn dashed: ${differences.join(', ')}.`
    : 'Pinned. Change a setting to compare.';
}

/** For a saved figure: the inputs that are `always` worth stating, any other that is set, and the model. */
export function sceneCaption({ inputs = {}, model = {} }: LabSetting, always: LabInputName[]): string {
  const stated = (Object.entries(LAB_INPUTS) as [LabInputName, LabInput][])
    .filter(([name]) => always.includes(name) || inputs[name] !== undefined)
    .map(([name, { label, unit, standard }]) => `${label} ${inputs[name] ?? standard} ${unit}`.trim());
  return caption(`Simulated scene: ${stated.join(', ')}`, describeModel(model));
}
