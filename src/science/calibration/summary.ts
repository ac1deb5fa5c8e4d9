import { rowsWhere, takeRows } from '../numerics/columns';
import { mean, moments } from '../numerics/moments';
import { identityOfChannel } from '../sensors/channel';
import type { AncillarySample } from '../state/ancillary';
import { STATE_VARIABLES } from '../state/retrieval/variables';
import type { Leg } from './leg';
import type { RunChannel, StateCoverage } from './run';

/** Every mean is over the boxes that gave the channel a bias. */
export function summariseChannels(
  { boxes, channels }: Leg,
  budgets: Pick<RunChannel, 'uncertaintyK' | 'budget' | 'advice'>[],
): RunChannel[] {
  return channels.map((channel, index) => {
    const { sources, reason, methodErrorK, simulated } = channel;
    const rows = rowsWhere(boxes.length, (box) => Number.isFinite(channel.deltaK[box]));
    const over = (column: Float64Array | undefined): number => mean(column ? takeRows(column, rows) : []);
    const { n, mean: deltaK, std: stdK } = moments(channel.deltaK);
    const sourceK = boxes.reference.channels.find((source) => source.name === sources[0])?.tbK;
    const meanTbK = over(channel.observedK);
    return {
      ...identityOfChannel(channel),
      ...{ n, deltaK, stdK, sources, meanTbK, methodErrorK, reason },
      ...(n > 0 && budgets[index]),
      frequencyStepK: over(channel.frequencyStepK),
      angleStepK: over(channel.angleStepK),
      singleDifferences: simulated && {
        referenceK: over(sourceK) - over(simulated.sourceK),
        targetK: meanTbK - over(simulated.targetK),
      },
    };
  });
}

/** Where the state came from. `sampled` counts all boxes, kept or not, so it only divides a share among files. */
export function stateCoverage(
  leg: Leg,
  used: AncillarySample['values'],
  sampled: AncillarySample['coverage'],
): StateCoverage[] {
  const { length } = leg.boxes;
  const amongFiles = (variable: string, boxes: number, shownAs = variable): StateCoverage[] => {
    const files = sampled.filter((entry) => entry.variable === variable);
    const total = files.reduce((sum, { points }) => sum + points, 0);
    return files.map(({ fileName, points }) => ({
      variable: shownAs,
      source: fileName,
      share: (boxes / length) * (points / total),
    }));
  };
  const profiled = leg.scenes.profiles?.filter(Boolean).length ?? 0;
  const state = STATE_VARIABLES.flatMap((variable) => {
    const { file, ancillary, retrieval } = leg.origins[variable];
    const fromProfiles = variable === 'vapourMm' ? profiled : 0;
    return [
      { variable, source: "the files' columns", share: file / length },
      ...amongFiles('profiles', fromProfiles, variable),
      ...amongFiles(variable, ancillary - fromProfiles),
      { variable, source: 'fitted to the reference', share: retrieval / length },
    ];
  });
  const others = Object.entries(used)
    .filter(([variable]) => !(variable in leg.origins))
    .flatMap(([variable, values]) => amongFiles(variable, values.filter(Number.isFinite).length));
  return [...state, ...amongFiles('profiles', profiled), ...others].filter(({ share }) => share > 0);
}
