import { TiepointError } from '../../errors';
import { nearestSource } from '../../methods/sources';
import type { NamedChannel } from '../../sensors/channel';
import { unlikeAnalyses, unlikeClimates } from '../../state/climate';
import type { ColdEstimate, ColdReference } from './cold-reference';

export interface ColdDifference {
  channels: (NamedChannel & {
    source?: string;
    /** The target's cold reference. */
    sceneTbK: number;
    /** The amount to add to the target, and its sampling error. */
    deltaK: number;
    errorK: number;
    reason?: string;
  })[];
  simulated: boolean;
  warnings: string[];
}

function unlikeSamples({ climate: one }: ColdReference, { climate: other }: ColdReference): string[] {
  return [
    ...(one && other ? [...unlikeClimates(one, other), ...unlikeAnalyses(one, other)] : []),
    "This is the difference at the coldest scenes alone, and it rests on the analysis's rarest states. For the mean bias over like states, calibrate by state.",
  ];
}

/** A double difference of cold references, for two sensors that need never meet. */
export function differenceOfCold(reference: ColdReference, target: ColdReference): ColdDifference {
  const isSimulated = ({ minusSimulatedK }: ColdEstimate): boolean => Number.isFinite(minusSimulatedK);
  for (const { sensor, channels, warnings } of [reference, target]) {
    if (channels.some(isSimulated)) continue;
    const lacksState = channels.some(({ coldK }) => Number.isFinite(coldK));
    throw new TiepointError(
      lacksState ? 'no-state' : 'unsuitable',
      lacksState
        ? `Too few ocean pixels of ${sensor.label} have a known SST, wind, vapour and incidence angle to simulate its cold reference. Load ancillary fields for its dates.`
        : warnings[0],
    );
  }
  const channels = target.channels.map((channel) => {
    const { name, ghz, pol, coldK: sceneTbK } = channel;
    const source = nearestSource(reference.channels.filter(isSimulated), channel);
    const deltaK = (source?.minusSimulatedK ?? NaN) - channel.minusSimulatedK;
    const errorK = Math.hypot(source?.minusSimulatedErrorK ?? NaN, channel.minusSimulatedErrorK);
    const why = source ? 'The target has too few pixels in it.' : 'The reference has no channel near it.';
    return {
      name,
      ghz,
      pol,
      source: source?.name,
      sceneTbK,
      deltaK,
      errorK,
      reason: Number.isNaN(deltaK) ? why : undefined,
    };
  });
  const scant = [reference, target].filter((side) => !side.channels.some(({ ample }) => ample));
  return {
    channels,
    simulated: reference.sensor.simulated || target.sensor.simulated,
    warnings: [...scant.flatMap(({ warnings }) => warnings), ...unlikeSamples(reference, target)],
  };
}
