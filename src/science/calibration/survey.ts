/** A first look at a leg's boxes, which decides how far the reference and the wind's direction are to be trusted. */

import { filled, spreadRows } from '../numerics/columns';
import { mean, moments } from '../numerics/moments';
import { bandOf, LOW_BAND } from '../sensors/bands';
import { findState, type FoundState } from './find-state';
import { takeInput, type Estimation, type Findings, type LegInput } from './leg';
import { predictLeg } from './predict-leg';
import { appliedWinds } from './winds';

const SURVEYED_BOXES = 400;
/** Mean residuals up to this are the model's own, as real GMI pixels show. What lies beyond is put down to the reference. */
const MODEL_RESIDUAL_K = 0.7;
/** So few residuals may understate the reference's errors by this factor: the 90 % bound for four degrees of freedom. */
const UNDERSTATEMENT = 1.94;
/** The direction term is left out where the boxes show less than this share of it. */
const LEAST_DIRECTION_SHARE = 0.35;

/** The part of the reference's errors that no state explains tells how large the rest is likely to be. */
function unexplainedErrorK(input: LegInput, { residualsK }: FoundState): number {
  const meansK = input.boxes.reference.channels
    .flatMap((channel, at) => (bandOf(channel) === LOW_BAND ? mean(residualsK[at]) : []))
    .filter(Number.isFinite);
  // Wind, vapour and cloud each take up one channel's error.
  const variance = meansK.reduce((sum, meanK) => sum + meanK ** 2, 0) / Math.max(1, meansK.length - 3);
  return UNDERSTATEMENT * Math.sqrt(Math.max(0, variance - MODEL_RESIDUAL_K ** 2));
}

/**
 * How much of the direction term's pattern from box to box is in ΔTb: 1 if the term is right, 0 if there is no such
 * signal or the azimuths mean something else. Means are taken out first, so no bias plays a part. Also its standard error.
 */
async function directionShare(
  input: LegInput,
  found: FoundState,
  estimation: Estimation,
  findings: Findings,
): Promise<{ share: number; error: number }> {
  const byModel = {
    ...estimation,
    settings: { ...estimation.settings, method: 'double-difference' as const },
  };
  const [plain, directed] = [
    await predictLeg(input, found, byModel),
    await predictLeg({ ...input, findings }, found, byModel),
  ];
  const { fromDeg } = appliedWinds({ ...input, findings });
  const [products, squares] = [filled(input.boxes.length, 0), filled(input.boxes.length, 0)];
  plain.channels.forEach(({ deltaK, ...channel }, at) => {
    const termK = deltaK.map((value, box) =>
      Number.isNaN(fromDeg[box]) ? NaN : value - directed.channels[at].deltaK[box],
    );
    const seenK = deltaK.map((value, box) => value + 0 * termK[box]);
    const [seen, termMeanK] = [moments(seenK), mean(termK)];
    if (bandOf(channel) !== LOW_BAND || !(seen.std > 0)) return;
    termK.forEach((value, box) => {
      products[box] += ((value - termMeanK) * (seenK[box] - seen.mean)) / seen.std ** 2 || 0;
      squares[box] += ((value - termMeanK) / seen.std) ** 2 || 0;
    });
  });
  const share = mean(products) / mean(squares);
  const scatter = moments(products.map((product, box) => product - share * squares[box]));
  return { share, error: scatter.std / Math.sqrt(scatter.n) / mean(squares) };
}

async function decideDirection(
  input: LegInput,
  found: FoundState,
  estimation: Estimation,
  none: Findings,
): Promise<Findings> {
  const { windDirection } = estimation.settings;
  if (windDirection !== 'auto') return { ...none, usesVectors: windDirection };
  const isBorneOut = async (tried: Partial<Findings>): Promise<boolean> => {
    const findings = { ...none, ...tried };
    if (!appliedWinds({ ...input, findings }).fromDeg.some(Number.isFinite)) return true;
    const { share, error } = await directionShare(input, found, estimation, findings);
    return !(share < LEAST_DIRECTION_SHARE && share + 2 * error < 1);
  };
  return {
    ...none,
    usesVectors: await isBorneOut({ usesVectors: true }),
    usesPrevailingWinds: await isBorneOut({ usesPrevailingWinds: true }),
  };
}

export async function survey(whole: LegInput, estimation: Estimation): Promise<Findings> {
  const statedK = estimation.settings.referenceUncertaintyK;
  const none = { usesVectors: false, usesPrevailingWinds: false, referenceErrorK: statedK };
  const input = { ...takeInput(whole, spreadRows(whole.boxes.length, SURVEYED_BOXES)), findings: none };
  const found = findState(input, estimation);
  const findings = await decideDirection(input, found, estimation, none);
  return { ...findings, referenceErrorK: Math.max(statedK, unexplainedErrorK(input, found)) };
}
