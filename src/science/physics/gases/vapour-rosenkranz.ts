/** Water vapour lines and continuum, 0–800 GHz: Rosenkranz, Radio Science 33, 919 (1998), and his revision of 2020. */
import type { Absorber } from './absorber';
import { VAPOUR_LINES_1998, VAPOUR_LINES_2020 } from './vapour-lines';

interface Edition {
  lines: number[][];
  referenceK: number;
  /** ρT/e, in g/m³ K/hPa. */
  densityPerPressure: number;
  moleculesPerGram: number;
  foreignContinuum: number;
  selfContinuum: number;
}

const CUTOFF_GHZ = 750;

/** Widths and shifts are in GHz/hPa. The 1998 lines have no shifts. */
function lineAt(line: number[], ratio: number): Record<string, number> {
  const [centre, strength, exponent, air, airPower, self, selfPower, ...shifts] = line;
  const [airShift = 0, airShiftPower = 0, selfShift = 0, selfShiftPower = 0, airLog = 0, selfLog = 0] =
    shifts;
  const log = Math.log(ratio);
  return {
    centre,
    strength: (strength * Math.exp(2.5 * log + exponent * (1 - ratio))) / (centre * centre),
    airWidth: 0.001 * air * Math.exp(airPower * log),
    selfWidth: 0.001 * self * Math.exp(selfPower * log),
    airShift: 0.001 * airShift * (1 - airLog * log) * Math.exp(airShiftPower * log),
    selfShift: 0.001 * selfShift * (1 - selfLog * log) * Math.exp(selfShiftPower * log),
  };
}

/** A Lorentzian lowered to reach zero at the cutoff; the continuum holds the rest. */
function cutShape(offsetGhz: number, width: number): number {
  if (Math.abs(offsetGhz) >= CUTOFF_GHZ) return 0;
  const squared = width * width;
  return width / (offsetGhz * offsetGhz + squared) - width / (CUTOFF_GHZ * CUTOFF_GHZ + squared);
}

function vapourAbsorber(edition: Edition): Absorber {
  return (tK, { vapourLineScale, vapourWidthScale, vapourContinuumScale }) => {
    const lines = edition.lines.map((line) => lineAt(line, edition.referenceK / tK));
    const lineScale = vapourLineScale * 3.1831e-5 * edition.moleculesPerGram;
    const foreign = vapourContinuumScale * edition.foreignContinuum * (300 / tK) ** 3;
    const self = vapourContinuumScale * edition.selfContinuum * (300 / tK) ** 7.5;
    return (pHpa, rhoGm3, ghz) => {
      const vapourHpa = (rhoGm3 * tK) / edition.densityPerPressure;
      const dryHpa = pHpa - vapourHpa;
      let sum = 0;
      for (const line of lines) {
        const width = vapourWidthScale * (line.airWidth * dryHpa + line.selfWidth * vapourHpa);
        const centre = line.centre + line.airShift * dryHpa + line.selfShift * vapourHpa;
        sum += line.strength * (cutShape(ghz - centre, width) + cutShape(ghz + centre, width));
      }
      return (lineScale * rhoGm3 * sum + (foreign * dryHpa + self * vapourHpa) * vapourHpa) * ghz * ghz;
    };
  };
}

export const vapourRosenkranz1998 = vapourAbsorber({
  lines: VAPOUR_LINES_1998,
  referenceK: 300,
  densityPerPressure: 217,
  moleculesPerGram: 3.335e16,
  foreignContinuum: 5.43e-10,
  selfContinuum: 1.8e-8,
});

export const vapourRosenkranz2020 = vapourAbsorber({
  lines: VAPOUR_LINES_2020,
  referenceK: 296,
  densityPerPressure: 216.68,
  moleculesPerGram: 3.344e16,
  foreignContinuum: 5.954e-10,
  selfContinuum: 1.42e-8,
});
