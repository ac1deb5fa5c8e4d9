import type { LegInput } from '../../calibration/leg';
import type { BoxChannel, BoxSide } from '../../collocation/boxes';

export type Role = 'reference' | 'target';

export function alterSide(
  input: LegInput,
  role: Role,
  change: (side: BoxSide) => Partial<BoxSide>,
): LegInput {
  const side = input.boxes[role];
  return { ...input, boxes: { ...input.boxes, [role]: { ...side, ...change(side) } } };
}

export function alterChannels(
  input: LegInput,
  role: Role,
  change: (channel: BoxChannel, index: number) => Partial<BoxChannel>,
): LegInput {
  return alterSide(input, role, ({ channels }) => ({
    channels: channels.map((channel, index) => ({ ...channel, ...change(channel, index) })),
  }));
}
