import type { Leg } from '../calibration/leg';
import { TiepointError } from '../errors';
import { rowsWhere } from '../numerics/columns';
import { mean } from '../numerics/moments';
import type { Axis, Filters } from './axes';
import { noiseRatio } from './gain';

/**
 * The scene on the target's scale. Sorting by the observation alone would sort by its noise, and so draw
 * a false slope; weighting it and the prediction by their noise leaves a value that ΔTb's noise does not follow.
 */
function sceneTbK(leg: Leg, channel: number): Float64Array {
  const { observedK, deltaK } = leg.channels[channel];
  const [biasK, share] = [mean(deltaK), 1 / (1 + noiseRatio(leg, channel))];
  return observedK.map((tbK, row) => tbK + share * (deltaK[row] - biasK));
}

const VALUES: Record<Axis, (leg: Leg, channel: number) => Float64Array> = {
  time: ({ boxes }) => boxes.target.timeMs,
  latitude: ({ boxes }) => boxes.latDeg,
  longitude: ({ boxes }) => boxes.lonDeg,
  pass: ({ boxes }) => boxes.target.ascending.map(Math.round),
  referencePass: ({ boxes }) => boxes.reference.ascending.map(Math.round),
  scanPosition: ({ boxes }) => boxes.target.scanPosition,
  sceneTb: sceneTbK,
  sst: ({ state }) => state.sstC,
  wind: ({ state }) => state.windMs,
  vapour: ({ state }) => state.vapourMm,
  cloud: ({ state }) => state.cloudMm,
  orbitPhase: ({ boxes }) => boxes.target.orbitPhaseDeg,
  beta: ({ boxes }) => boxes.target.betaDeg,
};

export function axisValues(leg: Leg, channel: number, axis: Axis): Float64Array {
  return VALUES[axis](leg, channel);
}

/** The boxes that have a bias in this channel and lie within every range. */
export function selectRows(leg: Leg, channel: number, ...filters: Filters[]): Uint32Array {
  const { deltaK } = leg.channels[channel];
  const tests = filters
    .flatMap((ranges) => Object.entries(ranges))
    .map(([axis, [low, high]]) => {
      const values = axisValues(leg, channel, axis as Axis);
      return (row: number): boolean => values[row] >= low && values[row] <= high;
    });
  return rowsWhere(deltaK.length, (row) => Number.isFinite(deltaK[row]) && tests.every((test) => test(row)));
}

export function channelIndex({ channels }: Leg, name: string): number {
  const index = channels.findIndex((channel) => channel.name === name);
  if (index < 0) {
    const names = channels.map((channel) => channel.name).join(', ');
    throw new TiepointError(
      'bad-option',
      `The target has no channel "${name}". Set channel to one of ${names}.`,
    );
  }
  return index;
}
