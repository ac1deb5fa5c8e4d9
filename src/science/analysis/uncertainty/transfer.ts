import type { LegInput } from '../../calibration/leg';
import { mean, quantile } from '../../numerics/moments';
import { plainGainLine } from '../gain';
import { alterChannels } from './alter-boxes';
import { subsample } from './subsample';
import { lastLeg, type Outcome, type Term } from './term';
import { variantTerm } from './variant-terms';
import { carryOut } from './variants';

export const PROBE_K = 0.2;
export const PROBE_BOXES = 24;

/** Turns errors in the biases of a chain's first leg into the error that they leave in a channel of its second. */
export type Transfer = (firstLegErrorsK: number[], channel: number) => number;

function raiseReference(input: LegInput, channel: string): LegInput {
  return alterChannels(input, 'reference', ({ name, tbK }) =>
    name === channel ? { tbK: tbK.map((value) => value + PROBE_K) } : {},
  );
}

/**
 * Measured by raising each channel of the transfer standard in turn, since it feeds the state as well. Each turn is
 * an estimate of its own: the spectral ratio is fitted to all the boxes at hand, so joined turns would mix.
 */
export async function measureTransfer(chain: Outcome): Promise<Transfer> {
  const { estimation } = chain;
  const second = { ...chain.inputs[1], boxes: chain.legs[1].boxes };
  const [input] = subsample({ estimation, inputs: [second], legs: [chain.legs[1]] }, PROBE_BOXES);
  const base = lastLeg(await carryOut({ estimation, inputs: [input] }));
  const gains: number[][] = [];
  for (const probed of chain.legs[0].channels) {
    const raised = raiseReference(input, probed.name);
    const { channels } = lastLeg(await carryOut({ estimation, inputs: [raised] }));
    gains.push(
      channels.map(
        ({ deltaK }, c) => mean(deltaK.map((value, row) => value - base.channels[c].deltaK[row])) / PROBE_K,
      ),
    );
  }
  return (errorsK, channel) =>
    errorsK.reduce((sum, errorK, via) => sum + (errorK * gains[via][channel] || 0), 0);
}

/** A chain corrects its transfer standard by a constant. This is what a gain error in it would leave behind. */
export async function transferGainTerm(chain: Outcome, sample: Outcome): Promise<Term> {
  const [first] = chain.legs;
  const sloped = alterChannels(sample.inputs[1], 'reference', ({ name, tbK }) => {
    const channel = first.channels.findIndex((candidate) => candidate.name === name);
    if (channel < 0) return {};
    const { slope, pivot } = plainGainLine(first, channel);
    const [lowK, highK] = [0, 1].map((end) => quantile(first.channels[channel].observedK, end));
    return {
      tbK: tbK.map((value) => value + (slope * (Math.min(highK, Math.max(lowK, value)) - pivot) || 0)),
    };
  });
  const variant = { estimation: sample.estimation, inputs: [sample.inputs[0], sloped] };
  return variantTerm(['transferGain', 'Gain of the transfer standard'], sample, [await carryOut(variant)]);
}
