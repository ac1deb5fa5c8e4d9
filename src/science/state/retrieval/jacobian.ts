import { columnOf } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import { SCENE_DEFAULTS } from '../../physics/scene-block';
import type { Channel, Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { STEPPING, type Variable } from './variables';

/** Columns [channel][scene]. */
export type TbColumns = Float64Array[];

/** K = ∂Tb/∂x by forward differences, as [variable][channel][scene]. `tbK` is the Tb of the scenes as they are. */
export function jacobian(
  channels: Channel[],
  scenes: Scenes,
  model: ResolvedModel,
  variables: readonly Variable[],
  tbK: TbColumns,
): TbColumns[] {
  return variables.map((name) => {
    const { nudge } = STEPPING[name];
    const nudged = columnOf(
      scenes.sstC.length,
      (row) => (scenes[name]?.[row] ?? SCENE_DEFAULTS[name]) + nudge,
    );
    return simulateTb(channels, { ...scenes, [name]: nudged }, model).map((movedK, channel) =>
      columnOf(movedK.length, (row) => (movedK[row] - tbK[channel][row]) / nudge),
    );
  });
}
