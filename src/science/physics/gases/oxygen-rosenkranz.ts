/** Oxygen with line mixing, 0–800 GHz: Rosenkranz (1993), chapter 2, and his revision of 2020. */
import type { Absorber } from './absorber';
import { OXYGEN_LINES_1993, OXYGEN_LINES_2020 } from './oxygen-lines';

/** The Debye spectrum of the transitions at zero frequency. */
function nonResonant(ghz: number, broadening: number, theta: number): number {
  const width = 0.56 * broadening;
  return (ghz * ghz * width) / (theta * (ghz * ghz + width * width));
}

function strengthsAt(lines: number[][], theta: number): number[] {
  return lines.map((line) => (line[1] * Math.exp(-line[2] * (theta - 1))) / (line[0] * line[0]));
}

/** A line and its image at negative frequency. */
function mixedShape(ghz: number, centre: number, width: number, mixing: number, gain: number): number {
  const below = ghz - centre;
  const above = ghz + centre;
  return (
    (width * gain + below * mixing) / (below * below + width * width) +
    (width * gain - above * mixing) / (above * above + width * width)
  );
}

export const oxygenRosenkranz1993: Absorber = (tK, { oxygenScale }) => {
  const theta = 300 / tK;
  const strengths = strengthsAt(OXYGEN_LINES_1993, theta);
  const dryFactor = theta ** 0.8;
  const scale = (oxygenScale * 5.034e11 * theta ** 3) / Math.PI;
  return (pHpa, rhoGm3, ghz) => {
    const vapourHpa = (rhoGm3 * tK) / 217;
    const dryHpa = pHpa - vapourHpa;
    const broadening = 0.001 * (dryHpa * dryFactor + 1.1 * vapourHpa * theta);
    let sum = 0;
    for (let i = 0; i < strengths.length; i++) {
      const line = OXYGEN_LINES_1993[i];
      const mixing = 0.001 * pHpa * dryFactor * (line[4] + line[5] * (theta - 1));
      sum += strengths[i] * mixedShape(ghz, line[0], line[3] * broadening, mixing, 1);
    }
    return scale * dryHpa * (1.6e-17 * nonResonant(ghz, broadening, theta) + sum * ghz * ghz);
  };
};

export const oxygenRosenkranz2020: Absorber = (tK, { oxygenScale }) => {
  const theta = 300 / tK;
  const u = theta - 1;
  const strengths = strengthsAt(OXYGEN_LINES_2020, theta);
  const dryFactor = theta ** 0.754;
  const scale = oxygenScale * 1.004 * 1.6097e11 * theta ** 3;
  return (pHpa, rhoGm3, ghz) => {
    const vapourHpa = (rhoGm3 * tK) / 216.68;
    const dryHpa = pHpa - vapourHpa;
    const broadening = 0.001 * (dryHpa * dryFactor + 1.2 * vapourHpa * theta);
    const squared = broadening * broadening;
    let sum = 0;
    for (let i = 0; i < strengths.length; i++) {
      const line = OXYGEN_LINES_2020[i];
      const mixing = broadening * (line[4] + line[5] * u);
      const gain = 1 + squared * (line[6] + line[7] * u);
      const centre = line[0] + squared * (line[8] + line[9] * u);
      sum += strengths[i] * mixedShape(ghz, centre, line[3] * broadening, mixing, gain);
    }
    return Math.max(0, scale * dryHpa * (1.584e-17 * nonResonant(ghz, broadening, theta) + sum * ghz * ghz));
  };
};
