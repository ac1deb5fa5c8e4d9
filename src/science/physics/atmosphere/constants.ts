// The constants of the atmosphere built from a state. The kernel reads this file too, so it holds nothing else.

/** g/R for dry air. */
export const HYDROSTATIC_K_PER_KM = 34.163;
/** The density of air is this times P/T, in g/m³. */
export const AIR_DENSITY = 348.4;
/** The density of vapour is this times e/T, in g/m³. */
export const VAPOUR_DENSITY = 216.68;
export const STRATOSPHERE_KM = 15;

// Magnus's formula for the saturated vapour pressure at t °C: MAGNUS_HPA exp(MAGNUS_RATE t / (t + MAGNUS_OFFSET_C)).
export const MAGNUS_HPA = 6.112;
export const MAGNUS_RATE = 17.67;
export const MAGNUS_OFFSET_C = 243.5;

export const MARINE_RELATIVE_HUMIDITY = 0.8;
export const HIGHEST_SCALE_HEIGHT_KM = 3.5;
