import { takeBoxes, type Boxes } from '../collocation/boxes';
import { mean } from '../numerics/moments';
import { analysedState } from './by-state/analysed-state';
import { explainedRows, findState, takeState, type FoundState } from './find-state';
import { takeAncillary, type Estimation, type Leg, type LegInput } from './leg';
import { likeLeg } from './like-leg';
import { predictLeg } from './predict-leg';
import { survey } from './survey';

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

export interface StatedLeg {
  /** With its findings. */
  input: LegInput;
  found: FoundState;
}

/** Surveys the boxes, unless that is done already, and fits their state. */
export async function surveyAndFit(given: LegInput, estimation: Estimation): Promise<StatedLeg> {
  const input = { ...given, findings: given.findings ?? (await survey(given, estimation)) };
  return { input, found: findState(input, estimation) };
}

/** How a leg's boxes are cut down to those that a state explains. */
type Cut = (boxes: Boxes, rows: Uint32Array) => Boxes;

/** `earlier` is the leg before it in a chain. The input that comes back does not hold that leg's biases. */
async function estimateLeg(
  given: LegInput,
  earlier: Leg | undefined,
  estimation: Estimation,
  cut?: Cut,
): Promise<{ input: LegInput; leg: Leg }> {
  const { settings } = estimation;
  const seen = corrected(given, earlier);
  if (settings.matching === 'any-surface') return { input: given, leg: likeLeg(seen, settings) };
  if (settings.matching === 'state') {
    const leg = await predictLeg(seen, analysedState(seen, estimation), estimation);
    return { input: given, leg: { ...leg, isByState: true } };
  }
  const { input: surveyed, found } = await surveyAndFit(seen, estimation);
  const { findings } = surveyed;
  if (!cut) return { input: { ...given, findings }, leg: await predictLeg(surveyed, found, estimation) };
  const { rows, warnings } = explainedRows(found);
  const explained = takeState({ ...found, warnings: [...found.warnings, ...warnings] }, rows);
  const input = { findings, ancillary: takeAncillary(given.ancillary, rows), boxes: cut(given.boxes, rows) };
  return { input, leg: await predictLeg(corrected(input, earlier), explained, estimation) };
}

async function runChain(given: LegInput[], estimation: Estimation, cut?: Cut): Promise<ScreenedChain> {
  const chain: ScreenedChain = { inputs: [], legs: [] };
  for (const [index, each] of given.entries()) {
    const own = index < given.length - 1 ? forEarlierLeg(estimation) : estimation;
    const { input, leg } = await estimateLeg(each, chain.legs.at(-1), own, cut);
    chain.inputs.push(input);
    chain.legs.push(leg);
  }
  return chain;
}

/** One leg, or the two of a chain through a transfer standard. Every box keeps its row. */
export async function estimateChain(inputs: LegInput[], estimation: Estimation): Promise<Leg[]> {
  return (await runChain(inputs, estimation)).legs;
}

/** The same, after the one screen that needs the state. */
export function screenAndEstimate(
  inputs: LegInput[],
  estimation: Estimation,
  cut: Cut = takeBoxes,
): Promise<ScreenedChain> {
  return runChain(inputs, estimation, cut);
}
