// The layout of `VARIABLES`, for both compilers.

export const SST = 0;
export const VAPOUR = 2;
export const SIZE = 4;

/** Where each list of `SIZE` values starts in `PRIOR`. */
export const LOW = 0;
export const HIGH = SIZE;
export const MEAN = 2 * SIZE;
export const SPREAD = 3 * SIZE;
export const SETTLED = 4 * SIZE;
