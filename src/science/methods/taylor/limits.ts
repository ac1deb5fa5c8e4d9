import { rowsWhere, valueAt } from '../../numerics/columns';
import { seesSea } from '../../sensors/bands';
import type { ChannelPair } from '../paired-predictor';
import type { PredictionInput } from '../predictor';
import { isOutsideAngles } from './coverage';

/** Why no series can be fitted between this pair's frequencies, if none can. */
export function spectrumRefusal(
  { source, target }: ChannelPair,
  { model }: PredictionInput,
  covers: (ghz: number) => boolean,
  coveredText: string,
): string | undefined {
  if (source.ghz === target.ghz && seesSea(source) && !source.scanDeg && !target.scanDeg) return undefined;
  if ([source, target].some(({ ghz, scanDeg }) => !covers(ghz) || scanDeg !== undefined)) {
    return `This method covers conical channels at ${coveredText}, not the step from ${source.name} to ${target.name}. Use the double difference.`;
  }
  if (model.atmosphere === 'WM2000') {
    return 'The closed-form WM2000 atmosphere holds only at its own frequencies, so it has no spectrum to fit. Use the layered atmosphere, or the double difference.';
  }
  return undefined;
}

export function rowsOutsideAngles({ source, target, sourceTbK }: ChannelPair): Uint32Array {
  return rowsWhere(
    sourceTbK.length,
    (row) => isOutsideAngles(valueAt(source.eiaDeg, row)) || isOutsideAngles(valueAt(target.eiaDeg, row)),
  );
}
