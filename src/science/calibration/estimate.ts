import { mean } from '../numerics/moments';
import { explainedRows, findState, takeState } from './find-state';
import { takeInput, type Estimation, type Leg, type LegInput } from './leg';
import { predictLeg } from './predict-leg';

/** Adds the last leg's biases to the transfer standard. A channel that it could not calibrate takes no further part. */
function corrected(input: LegInput, earlier: Leg | undefined): LegInput {
  if (!earlier) return input;
  const { reference } = input.boxes;
  const channels = reference.channels.map((channel) => {
    const biasK = mean(earlier.channels.find(({ name }) => name === channel.name)?.deltaK ?? []);
    return { ...channel, tbK: channel.tbK.map((tbK) => tbK + biasK) };
  });
  return { ...input, boxes: { ...input.boxes, reference: { ...reference, channels } } };
}

/** Choices that name channels are meant for the leg that ends at the target. */
export function forEarlierLeg(estimation: Estimation): Estimation {
  const { regressionTerms, regressionSeed, taylorCoefficients } = estimation.settings.methodOptions;
  return {
    ...estimation,
    settings: {
      ...estimation.settings,
      methodOptions: { regressionTerms, regressionSeed, taylorCoefficients },
    },
  };
}

export interface ScreenedChain {
  /** Without the boxes that no state explains. */
  inputs: LegInput[];
  legs: Leg[];
}

async function runChain(given: LegInput[], estimation: Estimation, screen: boolean): Promise<ScreenedChain> {
  const chain: ScreenedChain = { inputs: [], legs: [] };
  for (const [index, whole] of given.entries()) {
    const own = index < given.length - 1 ? forEarlierLeg(estimation) : estimation;
    let input = whole;
    let found = findState(corrected(whole, chain.legs.at(-1)), own);
    if (screen) {
      const { rows, warnings } = explainedRows(found);
      if (rows.length < whole.boxes.length) input = takeInput(whole, rows);
      found = takeState({ ...found, warnings: [...found.warnings, ...warnings] }, rows);
    }
    chain.inputs.push(input);
    chain.legs.push(await predictLeg(corrected(input, chain.legs.at(-1)), found, own));
  }
  return chain;
}

/** One leg, or the two of a chain through a transfer standard. Every box keeps its row. */
export async function estimateChain(inputs: LegInput[], estimation: Estimation): Promise<Leg[]> {
  return (await runChain(inputs, estimation, false)).legs;
}

/** The same, after the one screen that needs the state. */
export function screenAndEstimate(inputs: LegInput[], estimation: Estimation): Promise<ScreenedChain> {
  return runChain(inputs, estimation, true);
}
