import type { ResolvedModel } from '../model';
import type { Choices } from '../options';
import type { Validity } from '../validity';
import type { Absorber, Absorption } from './absorber';
import { nitrogenRosenkranz1998, nitrogenRosenkranz2020 } from './nitrogen-rosenkranz';
import { oxygenRosenkranz1993, oxygenRosenkranz2020 } from './oxygen-rosenkranz';
import { vapourGross } from './vapour-gross';
import { vapourRosenkranz1998, vapourRosenkranz2020 } from './vapour-rosenkranz';

type Gas = 'oxygen' | 'nitrogen' | 'vapour';

const DRY_1998 = { oxygen: oxygenRosenkranz1993, nitrogen: nitrogenRosenkranz1998 };
const DRY_2020 = { oxygen: oxygenRosenkranz2020, nitrogen: nitrogenRosenkranz2020 };

export const GASES: Record<Choices['gases'], Record<Gas, Absorber> & { validity: Validity }> = {
  R20: { ...DRY_2020, vapour: vapourRosenkranz2020, validity: { ghz: [0, 800] } },
  R98: { ...DRY_1998, vapour: vapourRosenkranz1998, validity: { ghz: [0, 800] } },
  Gross: { ...DRY_1998, vapour: vapourGross, validity: { ghz: [0, 100] } },
};

export type Air = Record<Gas, Absorption>;

export function airAt(tK: number, model: ResolvedModel): Air {
  const { oxygen, nitrogen, vapour } = GASES[model.gases];
  return { oxygen: oxygen(tK, model), nitrogen: nitrogen(tK, model), vapour: vapour(tK, model) };
}
