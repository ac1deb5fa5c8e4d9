export interface SensorRoles {
  reference: string;
  target: string;
  /** Empty for a direct calibration. */
  via: string;
}

/** A simulated sensor's label ends in the tag of its campaign. */
const campaignOf = (label = ''): string | undefined =>
  /simulated/i.test(label) ? label.split(' ').at(-1) : undefined;

/** The best ranked of the other sensors; for a simulated one, of those that were simulated with it. */
function partnerOf(label: string | undefined, ranked: string[]): string {
  const others = ranked.filter((other) => other !== label);
  const campaign = campaignOf(label);
  return others.find((other) => campaign && campaignOf(other) === campaign) ?? others[0] ?? '';
}

/** The user's choices where those sensors are loaded, and the ranking otherwise. A role with no sensor is empty. */
export function resolveRoles(chosen: Partial<SensorRoles>, ranked: string[]): SensorRoles {
  const loaded = (label: string | undefined, ...taken: (string | undefined)[]): string | undefined =>
    ranked.find((other) => other === label && !taken.includes(label));
  const chosenTarget = loaded(chosen.target, chosen.reference);
  const reference = loaded(chosen.reference) ?? partnerOf(chosenTarget, ranked);
  const target = chosenTarget ?? partnerOf(reference, ranked);
  return { reference, target, via: loaded(chosen.via, reference, target) ?? '' };
}
