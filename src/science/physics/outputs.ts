export const OUTPUTS = ['tb', 'tau', 'tUp', 'tDown', 'emissivity'] as const;
export type Output = (typeof OUTPUTS)[number];
