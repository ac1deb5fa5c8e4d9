/**
 * The 22.235 GHz line in Gross's shape with an empirical continuum, below 100 GHz (Waters 1976, as given by Ulaby,
 * Moore and Fung 1981). It stands in for RadTb's unpublished routine, and has no reference values to be checked against.
 */
import type { Absorber } from './absorber';

const DB_PER_NEPER = 4.343;
const CENTRE_SQUARED = 494.4;

export const vapourGross: Absorber = (tK, { vapourLineScale, vapourWidthScale, vapourContinuumScale }) => {
  const theta = 300 / tK;
  const widthPerHpa = (2.85 / 1013) * theta ** 0.626;
  const strength = vapourLineScale * theta * Math.exp(-644 / tK);
  const scale = (2 / DB_PER_NEPER) * theta ** 1.5;
  return (pHpa, rhoGm3, ghz) => {
    const squared = ghz * ghz;
    const width = widthPerHpa * (pHpa + 0.018 * rhoGm3 * tK);
    const lineWidth = vapourWidthScale * width;
    const line = (strength * lineWidth) / ((CENTRE_SQUARED - squared) ** 2 + 4 * squared * lineWidth ** 2);
    return scale * squared * rhoGm3 * (line + vapourContinuumScale * 1.2e-6 * width);
  };
};
