import { mean } from '../numerics/moments';
import { analysedState } from './by-state/analysed-state';
import { explainedRows, findState, takeState, type FoundState } from './find-state';
import { takeAncillary, takeInput, type Estimation, type Findings, type Leg, type LegInput } from './leg';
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

async function estimateLeg(
  given: LegInput,
  estimation: Estimation,
  screen: boolean,
): Promise<{ leg: Leg; rows?: Uint32Array; findings?: Findings }> {
  if (estimation.settings.matching === 'any-surface') return { leg: likeLeg(given, estimation.settings) };
  if (estimation.settings.matching === 'state')
    return {
      leg: await predictLeg(given, analysedState(given, estimation), estimation),
      findings: given.findings,
    };
  const { input, found } = await surveyAndFit(given, estimation);
  const { findings } = input;
  if (!screen) return { leg: await predictLeg(input, found, estimation), findings };
  const { rows, warnings } = explainedRows(found);
  const explained = takeState({ ...found, warnings: [...found.warnings, ...warnings] }, rows);
  return { leg: await predictLeg(takeInput(input, rows), explained, estimation), rows, findings };
}

async function runChain(given: LegInput[], estimation: Estimation, screen: boolean): Promise<ScreenedChain> {
  const chain: ScreenedChain = { inputs: [], legs: [] };
  for (const [index, input] of given.entries()) {
    const own = index < given.length - 1 ? forEarlierLeg(estimation) : estimation;
    const { leg, rows, findings } = await estimateLeg(corrected(input, chain.legs.at(-1)), own, screen);
    // The first leg's boxes are as they were given, so one copy serves both, in memory and in the store.
    const taken = (kept: Uint32Array): LegInput =>
      index > 0
        ? takeInput(input, kept)
        : { boxes: leg.boxes, ancillary: takeAncillary(input.ancillary, kept) };
    chain.inputs.push({ ...(rows ? taken(rows) : input), findings });
    chain.legs.push(leg);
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
