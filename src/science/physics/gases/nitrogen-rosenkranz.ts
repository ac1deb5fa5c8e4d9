/** Collision-induced absorption by nitrogen: Rosenkranz (1998) and his revision of 2020. */
import type { Absorber } from './absorber';

function nitrogenAbsorber(strength: number, exponent: number, rollOff: (ghz: number) => number): Absorber {
  return (tK) => {
    const scale = strength * (300 / tK) ** exponent;
    return (pHpa, rhoGm3, ghz) => scale * ((pHpa - 4.6152e-3 * rhoGm3 * tK) * ghz) ** 2 * rollOff(ghz);
  };
}

export const nitrogenRosenkranz1998 = nitrogenAbsorber(6.4e-14, 3.55, () => 1);
export const nitrogenRosenkranz2020 = nitrogenAbsorber(
  9.95e-14,
  3.22,
  (ghz) => 0.5 + 0.5 / (1 + (ghz / 450) ** 2),
);
