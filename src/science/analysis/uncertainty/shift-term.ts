import type { Leg } from '../../calibration/leg';
import { mean } from '../../numerics/moments';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { axisValues } from '../axis-values';
import { plainLine, type PlainLine } from '../line-fit';
import { covarianceOf, inQuadrature, type Term } from './term';

/** A term from independent errors, given by how far each moves the ΔTb of `leg`, as [error][channel][box]. */
export function shiftTerm({ id, label }: Pick<Term, 'id' | 'label'>, leg: Leg, shiftsK: TbColumns[]): Term {
  const meansK = shiftsK.map((ofError) => ofError.map(mean));
  const linesAlong = (x: Float64Array, channel: number): PlainLine[] =>
    shiftsK.map((ofError) => plainLine(x, ofError[channel]));
  return {
    id,
    label,
    sigmaK(channel, sceneTbK) {
      if (sceneTbK === undefined) return Math.sqrt(covarianceOf(meansK, channel, channel));
      // Where a shift's line passes through zero the error of the real world need not, so its mean is the floor.
      const atSceneK = ({ pivot, offset, slope }: PlainLine): number =>
        Math.max(Math.abs(offset), Math.abs(offset + slope * (sceneTbK - pivot)) || 0);
      return inQuadrature(linesAlong(leg.channels[channel].observedK, channel).map(atSceneK));
    },
    covarianceK2: (a, b) => covarianceOf(meansK, a, b),
    slopeSigma: (channel, axis) =>
      inQuadrature(linesAlong(axisValues(leg, channel, axis), channel).map(({ slope }) => slope)),
  };
}
