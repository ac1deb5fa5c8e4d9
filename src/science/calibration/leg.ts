import { takeBoxes, type Boxes } from '../collocation/boxes';
import type { ChannelPrediction, TableCache } from '../methods/predictor';
import { takeRows, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import type { ResolvedModel } from '../physics/model';
import type { Scenes } from '../physics/scenes';
import type { NamedChannel } from '../sensors/channel';
import type { AncillarySample } from '../state/ancillary';
import type { StateVariable } from '../state/retrieval/variables';
import type { RunSettings } from './settings';

/** What the boxes as a whole decide. A sample of them must not decide it again. */
export interface Findings {
  /** Whether the wind-direction term is applied where there are wind vectors, and where there are none. */
  usesVectors: boolean;
  usesPrevailingWinds: boolean;
  /** How far each of the reference's channels is taken to be off, 1σ. */
  referenceErrorK: number;
  /** Only when matching by state. */
  byState?: {
    /** [stretch of time][reference channel]: each independent part's share in the error of the reference's mean residual. */
    referenceErrorsK: number[][];
    /** 1 for samples of one climate and one analysis, and more for others. */
    unlikeness: number;
  };
}

/** The kept boxes of one pair of sensors, and the ancillary fields at them. A chain has two. */
export interface LegInput {
  boxes: Boxes;
  ancillary: Pick<AncillarySample, 'values' | 'profiles'>;
  findings?: Findings;
}

export function takeAncillary(
  { values, profiles }: LegInput['ancillary'],
  rows: Column,
): LegInput['ancillary'] {
  return {
    values: mapColumns(values, (column) => takeRows(column, rows)),
    profiles: profiles && Array.from(rows, (row) => profiles[row]),
  };
}

export function takeInput({ boxes, ancillary, findings }: LegInput, rows: Column): LegInput {
  return { findings, boxes: takeBoxes(boxes, rows), ancillary: takeAncillary(ancillary, rows) };
}

export interface Estimation {
  settings: RunSettings;
  model: ResolvedModel;
  cache?: TableCache;
}

export interface LegChannel extends NamedChannel, Omit<ChannelPrediction, 'tbK'> {
  observedK: Float64Array;
  predictedK: Float64Array;
  /** Predicted − observed: the amount to add to the target. NaN for a box that this channel leaves out. */
  deltaK: Float64Array;
}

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
  /** Each box is one pixel of the target, and its prediction holds all the analysis's errors. */
  isByState?: boolean;
  /** Of a run made by version 0.1.0, whose tie points follow the fitted slope even where it does not stand out. */
  keepsEverySlope?: boolean;
}
