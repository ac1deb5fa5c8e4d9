import type { Leg } from '../calibration/leg';
import { TiepointError } from '../errors';
import type { StateVariable } from '../state/retrieval/variables';

export interface BoxStep {
  channel: string;
  source: string;
  sourceK: number;
  frequencyStepK: number;
  angleStepK: number;
  predictedK: number;
  observedK: number;
  deltaK: number;
}

/** One box, from its state to its biases. */
export interface BoxDetail {
  row: number;
  time: string;
  latDeg: number;
  lonDeg: number;
  crossing: number;
  pairs: number;
  state: Record<StateVariable, number>;
  steps: BoxStep[];
}

export function boxDetail({ boxes, state, channels }: Leg, row: number): BoxDetail {
  if (!(Number.isInteger(row) && row >= 0 && row < boxes.length)) {
    throw new TiepointError(
      'bad-option',
      `There is no box ${row}. Set row to a whole number from 0 to ${boxes.length - 1}.`,
    );
  }
  return {
    row,
    time: new Date(boxes.target.timeMs[row]).toISOString(),
    latDeg: boxes.latDeg[row],
    lonDeg: boxes.lonDeg[row],
    crossing: boxes.crossing[row],
    pairs: boxes.pairs[row],
    state: {
      sstC: state.sstC[row],
      windMs: state.windMs[row],
      vapourMm: state.vapourMm[row],
      cloudMm: state.cloudMm[row],
    },
    steps: channels
      .filter(({ reason }) => !reason)
      .map((channel) => ({
        channel: channel.name,
        source: channel.sources[0],
        sourceK: boxes.reference.channels.find(({ name }) => name === channel.sources[0])?.tbK[row] ?? NaN,
        frequencyStepK: channel.frequencyStepK[row],
        angleStepK: channel.angleStepK[row],
        predictedK: channel.predictedK[row],
        observedK: channel.observedK[row],
        deltaK: channel.deltaK[row],
      })),
  };
}
