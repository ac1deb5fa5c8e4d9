export const OUTPUTS = ['tb', 'tau', 'tUp', 'tDown', 'emissivity'] as const;
export type Output = (typeof OUTPUTS)[number];

export function checkOutputs(given: unknown = OUTPUTS): Output[] {
  if (!Array.isArray(given) || given.length === 0 || !given.every((name) => OUTPUTS.includes(name))) {
    throw new Error(`outputs must list some of ${OUTPUTS.join(', ')}.`);
  }
  return [...new Set<Output>(given)];
}
