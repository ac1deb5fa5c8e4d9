export const CORRECTION_KINDS = ['mean', 'tiepoints', 'faults'] as const;
export type CorrectionKind = (typeof CORRECTION_KINDS)[number];
