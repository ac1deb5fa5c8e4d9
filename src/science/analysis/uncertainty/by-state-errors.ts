/** What a comparison by state adds to the budget, since its two sensors saw different weather. */

import { filled } from '../../numerics/columns';
import { STATE_VARIABLES, VARIABLES, type StateVariable } from '../../state/retrieval/variables';
import type { ErrorSource } from './error-source';
import { mapBoth, shiftOf } from './sensitivity';

/** Assumed: how far the mean error of one analysis differs between two samples, 1σ. */
const ANALYSIS_CHANGES: Record<StateVariable, (value: number) => number> = {
  sstC: () => 0.15,
  windMs: () => 0.2,
  vapourMm: (mm) => 0.02 * mm,
  cloudMm: () => 0.005,
};

export const ANALYSIS_CHANGE: ErrorSource = {
  id: 'analysisChange',
  label: 'Change of the analysis between the two',
  shiftsK(sample) {
    const factor = sample.input.findings?.byState?.unlikeness ?? 1;
    return STATE_VARIABLES.map((name) =>
      shiftOf(
        sample,
        mapBoth(sample.slopes[VARIABLES.indexOf(name)], (slope, side, _, box) =>
          side === 'target' ? slope * factor * ANALYSIS_CHANGES[name](sample.leg.state[name][box]) : 0,
        ),
      ),
    );
  },
};

export const REFERENCE_SAMPLING: ErrorSource = {
  id: 'referenceSampling',
  label: 'Sampling of the reference',
  shiftsK: ({ input, sources }) =>
    (input.findings?.byState?.referenceErrorsK ?? []).map((errorsK) =>
      sources.map((source) => filled(input.boxes.length, errorsK[source] ?? 0)),
    ),
};
