/** One sensor's pixels against the model, at the state of an analysis that its own Tb never adjusts. */

import { filled, spreadRows } from '../../numerics/columns';
import { mean, median } from '../../numerics/moments';
import { concatenate } from '../../numerics/tables';
import { simulateOutputs } from '../../physics/simulate';
import { bandOf, LOW_BAND, seesIce } from '../../sensors/bands';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { showsIce } from '../high-frequency-screen';
import { takeInput, type Estimation, type Findings, type LegInput } from '../leg';
import { viewsOf } from '../views';
import { analysedState } from './analysed-state';

/** Cloud that the analysis misses, interference and bad angles lie further than this many spreads from their neighbours. */
const OUTLIER_SPREADS = 2.5;
/** No scan or orbit error of a usable sensor may pass for an outlier where the state is very well known. */
const LEAST_OUTLIER_K = 3;
const NEIGHBOURS = 150;
const SPREAD_PER_MEDIAN_DEVIATION = 1.4826;
const SURVEYED_PIXELS = 4000;
/** The direction term is left out where the pixels show less than this share of it. */
const LEAST_DIRECTION_SHARE = 0.35;

export const findingsByState = (usesVectors: boolean): Findings => ({
  usesVectors,
  usesPrevailingWinds: false,
  referenceErrorK: 0,
});

/** What the model gives for the reference's side of the boxes. */
export function simulatedTbK(input: LegInput, estimation: Estimation): TbColumns {
  const { scenes } = analysedState(input, estimation);
  const views = viewsOf(input, 'reference');
  const channels = views.filter(bandOf);
  const { tb } = simulateOutputs(
    { channels, scenes, model: estimation.model },
    ['tb'],
    (length) => new Float64Array(length),
  );
  return views.map((view) => tb[channels.indexOf(view)] ?? filled(input.boxes.length, NaN));
}

/** Judged against pixels near in time, so that neither a bias, a drift nor a step decides what is dropped. */
function withoutOutliers(residualK: Float64Array): Float64Array {
  const { length } = residualK;
  const runs = Math.max(1, Math.round(length / NEIGHBOURS));
  const departuresK = concatenate(
    Array.from({ length: runs }, (_, run) => {
      const near = residualK.subarray(
        Math.floor((run * length) / runs),
        Math.floor(((run + 1) * length) / runs),
      );
      const usualK = median(near);
      return near.map((valueK) => Math.abs(valueK - usualK));
    }),
  );
  const limitK = Math.max(
    LEAST_OUTLIER_K,
    OUTLIER_SPREADS * SPREAD_PER_MEDIAN_DEVIATION * median(departuresK),
  );
  return residualK.map((valueK, row) => (departuresK[row] > limitK ? NaN : valueK));
}

/** Observed less simulated, [channel][pixel]. NaN for an outlier, and above 80 GHz for ice cloud. */
export function residualsOf(input: LegInput, estimation: Estimation): TbColumns {
  const side = input.boxes.reference;
  const allK = simulatedTbK(input, estimation).map((simulatedK, at) => {
    const channel = side.channels[at];
    const isIcy = seesIce(channel) ? showsIce({ side, channel }, estimation.settings.screens) : undefined;
    return simulatedK.map((tbK, row) => (isIcy?.(row) ? NaN : channel.tbK[row] - tbK));
  });
  const keptK = allK.map(withoutOutliers);
  // What spoils most of a pixel's channels has touched the rest.
  for (let row = 0; row < input.boxes.length; row++)
    if (2 * channelsWithValue(keptK, row) < channelsWithValue(allK, row))
      for (const column of keptK) column[row] = NaN;
  return keptK;
}

export function channelsWithValue(columns: TbColumns, row: number): number {
  return columns.reduce((count, column) => count + Number(!Number.isNaN(column[row])), 0);
}

/** Whether to apply the wind-direction term: by default, if the residuals follow it from pixel to pixel. */
export function usesDirection(whole: LegInput, estimation: Estimation): boolean {
  const { windDirection } = estimation.settings;
  if (windDirection !== 'auto') return windDirection;
  const input = takeInput(whole, spreadRows(whole.boxes.length, SURVEYED_PIXELS));
  const [plain, directed] = [false, true].map((uses) => ({ ...input, findings: findingsByState(uses) }));
  const [residualsK, plainK, directedK] = [
    residualsOf(plain, estimation),
    simulatedTbK(plain, estimation),
    simulatedTbK(directed, estimation),
  ];
  const shares = input.boxes.reference.channels.map((channel, at) => {
    const termK = residualsK[at].map((valueK, row) => directedK[at][row] - plainK[at][row] + 0 * valueK);
    const meanK = mean(termK);
    const seenK2 = mean(termK.map((valueK, row) => (valueK - meanK) * residualsK[at][row]));
    return bandOf(channel) === LOW_BAND ? seenK2 / mean(termK.map((valueK) => (valueK - meanK) ** 2)) : NaN;
  });
  return !(mean(shares) < LEAST_DIRECTION_SHARE);
}
