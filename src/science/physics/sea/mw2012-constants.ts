// The single numbers of Meissner and Wentz (2012). The kernel reads this file too, so it holds nothing else.

/** Above this wind, a polynomial goes on along its tangent. */
export const TANGENT_ABOVE_MS = 20;
/** The SST and the incidence at which the tables are given. */
export const REFERENCE_SST_C = 20;
export const REFERENCE_EIA_DEG = 55.2;
export const HIGHEST_EIA_DEG = 65;

// The powers by which wind's emission runs from nadir to the reference angle. For speed, mw2012.ts and the kernel
// raise to them by products and a root, which must change if these do.
export const ANGLE_EXPONENT_V = 4;
export const ANGLE_EXPONENT_H = 1.5;
