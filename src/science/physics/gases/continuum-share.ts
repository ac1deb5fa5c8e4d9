import type { ResolvedModel } from '../model';
import { GASES } from './gases';

/** Air at about the middle of the vapour's column. */
const [P_HPA, T_K, RHO_GM3] = [850, 280, 6];

/** The continuum's share of the vapour's absorption. One figure for all heights lets a scene scale it without new tables. */
export function continuumShare(ghz: number, model: ResolvedModel): number {
  const absorption = (vapourContinuumScale: number): number =>
    GASES[model.gases].vapour(T_K, { ...model, vapourContinuumScale })(P_HPA, RHO_GM3, ghz);
  return 1 - absorption(0) / absorption(model.vapourContinuumScale);
}
