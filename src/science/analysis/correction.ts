import type { NamedChannel } from '../sensors/channel';
import type { SwathBlock } from '../swath/swath';
import type { TiePoint } from './tiepoints';

export const CORRECTION_KINDS = ['mean', 'tiepoints'] as const;
export type CorrectionKind = (typeof CORRECTION_KINDS)[number];

/** By rising temperature. A single point is a constant. */
export type Curve = Pick<TiePoint, 'sceneTbK' | 'deltaK'>[];

/** Linear between the points, and constant beyond the ends. */
export function correctionK(curve: Curve, tbK: number): number {
  if (tbK <= curve[0].sceneTbK) return curve[0].deltaK;
  for (let i = 1; i < curve.length; i++) {
    const [below, above] = [curve[i - 1], curve[i]];
    if (tbK > above.sceneTbK) continue;
    return (
      below.deltaK +
      ((above.deltaK - below.deltaK) * (tbK - below.sceneTbK)) / (above.sceneTbK - below.sceneTbK)
    );
  }
  return curve[curve.length - 1].deltaK;
}

/** A channel with no curve is left as it is. */
export function correctBlock(
  block: SwathBlock,
  channels: NamedChannel[],
  curves: Map<string, Curve>,
): SwathBlock {
  const tbK = block.tbK.map((column, channel) => {
    const curve = curves.get(channels[channel].name);
    return curve ? column.map((value) => value + correctionK(curve, value)) : column;
  });
  return { ...block, tbK };
}
