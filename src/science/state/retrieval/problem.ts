import { takeRows, type Column } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import type { Channel, Scenes } from '../../physics/scenes';

/** The scenes that need a fit. */
export interface Problem {
  channels: Channel[];
  /** [channel][scene], NaN where it cannot be used. */
  tbK: Float64Array[];
  /** One over each channel's error variance. */
  weights: number[];
  /** [variable][scene]. The fit moves the free values. */
  state: Float64Array;
  /** For each scene, a bit for each variable that is to be fitted. */
  free: Uint8Array;
  /** All that is known of the scenes besides. */
  setting: Scenes;
  model: ResolvedModel;
}

export function takeChannels(channels: Channel[], rows: Column): Channel[] {
  return channels.map(({ ghz, pol, eiaDeg, windDirectionDeg }) => ({
    ghz,
    pol,
    eiaDeg: typeof eiaDeg === 'number' ? eiaDeg : takeRows(eiaDeg, rows),
    windDirectionDeg: windDirectionDeg && takeRows(windDirectionDeg, rows),
  }));
}
