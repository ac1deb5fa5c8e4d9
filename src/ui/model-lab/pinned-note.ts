import {
  LAB_INPUTS,
  type LabInput,
  type LabInputName,
  type LabSetting,
} from '../../science/physics/lab/inputs';
import type { Model } from '../../science/physics/model';

/** How the pinned setting differs from the present one, in words. */
export function describePinned(pinned: LabSetting, now: LabSetting): string {
  const inputs = (Object.entries(LAB_INPUTS) as [LabInputName, LabInput][])
    .filter(([name]) => pinned.inputs?.[name] !== now.inputs?.[name])
    .map(([name, { label, unit, standard }]) => {
      const value = pinned.inputs?.[name] ?? standard;
      return value === undefined ? `${label} unset` : `${label} ${value} ${unit}`.trim();
    });
  const options = (Object.keys({ ...pinned.model, ...now.model }) as (keyof Model)[])
    .filter((name) => pinned.model?.[name] !== now.model?.[name])
    .map((name) => `${name} ${pinned.model?.[name] ?? (name === 'tuning' ? 'none' : 'at its default')}`);
  const differences = [...inputs, ...options];
  return differences.length
    ? `Pinned, drawn dashed: ${differences.join(', ')}.`
    : 'Pinned. Change a setting to compare.';
}
