import type { LabSetting, LabValues } from '../../science/physics/lab/inputs';
import type { Model } from '../../science/physics/model';

/** The lab's part of the page's address. */
export interface LabState {
  tab: string;
  inputs: LabValues;
  model: Model;
  /** Drawn beside the present setting. */
  pinned: LabSetting | undefined;
  /** Whose channels are marked: a catalogue instrument, or empty for the loaded sensors. */
  instrument: string;
  ghz: number;
}

export const LAB_DEFAULTS: LabState = {
  tab: 'spectrum',
  inputs: {},
  model: {},
  pinned: undefined,
  instrument: '',
  ghz: 18.7,
};

export interface Compared<T> {
  now: T;
  pinned?: T;
}

/** Runs one of the lab's calls for the present setting and the pinned one. */
export async function compared<T>(
  { inputs, model, pinned }: Pick<LabState, 'inputs' | 'model' | 'pinned'>,
  call: (setting: LabSetting) => Promise<T>,
): Promise<Compared<T>> {
  const [now, before] = await Promise.all([call({ inputs, model }), pinned && call(pinned)]);
  return { now, pinned: before };
}
