import { takeBoxes, type Boxes } from '../collocation/boxes';
import { takeRows, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import type { ChannelPrediction, TableCache } from '../methods/predictor';
import type { ResolvedModel } from '../physics/model';
import type { Scenes } from '../physics/scenes';
import type { NamedChannel } from '../sensors/channel';
import type { AncillarySample } from '../state/ancillary';
import type { RunSettings } from './settings';

/** The kept boxes of one pair of sensors, and the ancillary fields at them. A chain has two. */
export interface LegInput {
  boxes: Boxes;
  ancillary: Pick<AncillarySample, 'values' | 'profiles'>;
}

export function takeInput({ boxes, ancillary: { values, profiles } }: LegInput, rows: Column): LegInput {
  return {
    boxes: takeBoxes(boxes, rows),
    ancillary: {
      values: mapColumns(values, (column) => takeRows(column, rows)),
      profiles: profiles && Array.from(rows, (row) => profiles[row]),
    },
  };
}

export interface Estimation {
  settings: RunSettings;
  model: ResolvedModel;
  cache?: TableCache;
  /** For the uncertainty budget: values to hold while the rest of the state is fitted. */
  assume?: (input: LegInput) => Partial<Scenes>;
}

export interface LegChannel extends NamedChannel, Omit<ChannelPrediction, 'tbK'> {
  observedK: Float64Array;
  predictedK: Float64Array;
  /** Predicted − observed: the amount to add to the target. NaN for a box that this channel leaves out. */
  deltaK: Float64Array;
}

export const STATE_VARIABLES = ['sstC', 'windMs', 'vapourMm', 'cloudMm'] as const;
export type StateVariable = (typeof STATE_VARIABLES)[number];
export type StateOrigin = 'file' | 'ancillary' | 'retrieval';

/** One reference against one target. Every column has a row for each of `boxes`. */
export interface Leg {
  /** In a chain's second leg, the reference's Tb already holds the first leg's biases. */
  boxes: Boxes;
  /** All four of `state` are filled in, for display, even where a profile is used as read. */
  state: Record<StateVariable, Float64Array>;
  /** What the model was run on. */
  scenes: Scenes;
  /** How many boxes took each variable from each origin. */
  origins: Record<StateVariable, Record<StateOrigin, number>>;
  /** In the order of the target's channels. */
  channels: LegChannel[];
  warnings: string[];
}
