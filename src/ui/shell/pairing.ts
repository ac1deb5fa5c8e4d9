export interface SensorRoles {
  reference: string;
  target: string;
  /** Empty for a direct calibration. */
  via: string;
}

/** The user's choices where those sensors are loaded, and the ranking otherwise. A role with no sensor is empty. */
export function resolveRoles(chosen: Partial<SensorRoles>, ranked: string[]): SensorRoles {
  const loaded = (label: string | undefined, ...taken: (string | undefined)[]): string | undefined =>
    ranked.find((other) => other === label && !taken.includes(label));
  const chosenTarget = loaded(chosen.target, chosen.reference);
  const reference = loaded(chosen.reference) ?? ranked.find((label) => label !== chosenTarget) ?? '';
  const target = chosenTarget ?? ranked.find((label) => label !== reference) ?? '';
  return { reference, target, via: loaded(chosen.via, reference, target) ?? '' };
}
