import type { Leg } from '../calibration/leg';
import { rowsWhere, spreadRows, takeRows } from '../numerics/columns';
import { moments } from '../numerics/moments';
import type { NamedChannel } from '../sensors/channel';
import type { RunChannel } from '../calibration/run';
import { methodInfo } from '../methods/methods';
import type { Method } from '../methods/predictor';

const MAX_DRAWN_BOXES = 2000;

export interface MethodResult extends Pick<
  RunChannel,
  'n' | 'deltaK' | 'stdK' | 'sources' | 'singleDifferences' | 'methodErrorK' | 'reason'
> {
  method: Method;
  /** ΔTb of at most 2,000 evenly spread boxes, the same for every method. */
  boxDeltaK: Float64Array;
}

export interface ComparedChannel extends NamedChannel {
  methods: MethodResult[];
  /** The standard deviation and the range of the current methods' biases. */
  spreadK: number;
  rangeK: number;
}

export interface MethodComparison {
  channels: ComparedChannel[];
  warnings: string[];
}

export interface MethodOutcome {
  method: Method;
  leg: Leg;
  summary: RunChannel[];
}

/** `outcomes` are the same boxes under each method. */
export function compareOutcomes(outcomes: MethodOutcome[]): MethodComparison {
  const [{ leg: first }] = outcomes;
  const channels = first.channels.map(({ name, ghz, pol }, at): ComparedChannel => {
    const used = rowsWhere(first.boxes.length, (box) =>
      outcomes.some(({ leg }) => Number.isFinite(leg.channels[at].deltaK[box])),
    );
    const drawn = takeRows(used, spreadRows(used.length, MAX_DRAWN_BOXES));
    const methods = outcomes.map(({ method, leg, summary }): MethodResult => {
      const { n, deltaK, stdK, sources, singleDifferences, methodErrorK, reason } = summary[at];
      const boxDeltaK = takeRows(leg.channels[at].deltaK, drawn);
      return { method, n, deltaK, stdK, sources, singleDifferences, methodErrorK, reason, boxDeltaK };
    });
    const biasesK = methods
      .filter(({ method, n }) => n > 0 && methodInfo(method).current)
      .map(({ deltaK }) => deltaK);
    const rangeK = biasesK.length > 1 ? Math.max(...biasesK) - Math.min(...biasesK) : NaN;
    return { name, ghz, pol, methods, spreadK: moments(biasesK).std, rangeK };
  });
  const isShared = (warning: string): boolean => outcomes.every(({ leg }) => leg.warnings.includes(warning));
  const warnings = outcomes.flatMap(({ method, leg }) =>
    leg.warnings
      .filter((warning) => !isShared(warning))
      .map((warning) => `${methodInfo(method).label}: ${warning}`),
  );
  return { channels, warnings };
}
