import { axisValues } from '../axis-values';
import { plainLine, type PlainLine } from '../line-fit';
import { angleVariant } from './geometry-variants';
import { inQuadrature, lastLeg, rootMeanSquare, type Outcome, type Term } from './term';
import { carryOut, type Variants } from './variants';

/** Two models that are equally credible, and err independently, differ by √2 times the error of either. */
const ofEitherModel = ([shiftK]: number[]): number => shiftK / Math.SQRT2;

/** A term from how far each variant moves the biases, box for box. */
export function variantTerm(
  [id, label]: [string, string],
  base: Outcome,
  variants: Outcome[],
  combine: (shifts: number[]) => number = inQuadrature,
): Term {
  const leg = lastLeg(base);
  /** [variant][channel][box] */
  const shiftsK = variants
    .map(lastLeg)
    .map(({ channels }) =>
      leg.channels.map(({ deltaK }, c) => deltaK.map((value, row) => channels[c].deltaK[row] - value)),
    );
  const linesAlong = (x: Float64Array, channel: number): PlainLine[] =>
    shiftsK.map((ofVariant) => plainLine(x, ofVariant[channel]));
  return {
    id,
    label,
    // Where a shift's line passes through zero the error of the real world need not, so its mean is the floor.
    sigmaK: (channel, sceneTbK) =>
      combine(
        linesAlong(leg.channels[channel].observedK, channel).map(({ pivot, offset, slope }) =>
          Math.max(Math.abs(offset), Math.abs(offset + slope * ((sceneTbK ?? pivot) - pivot))),
        ),
      ),
    slopeSigma: (channel, axis) =>
      combine(linesAlong(axisValues(leg, channel, axis), channel).map(({ slope }) => Math.abs(slope))),
  };
}

/**
 * The other current methods judge the mean. Only the double difference, which is the model itself, judges how
 * the bias varies: regression and the spectral ratio are right on average rather than scene by scene.
 */
function methodTerm(own: Outcome, others: Outcome[]): Term {
  const names: [string, string] = ['method', 'Method'];
  const terms = others.map((other) => variantTerm(names, own, [other], ([shift]) => shift));
  const model = terms.find((_, at) => others[at].estimation.settings.method === 'double-difference');
  const ofMeanK = (channel: number): number => rootMeanSquare(terms.map((term) => term.sigmaK(channel)));
  return {
    id: names[0],
    label: names[1],
    sigmaK: (channel, sceneTbK) =>
      Math.max(ofMeanK(channel), (sceneTbK !== undefined && model?.sigmaK(channel, sceneTbK)) || 0),
    slopeSigma: model?.slopeSigma,
  };
}

export async function variantTerms({ sample, base, changed }: Variants): Promise<Term[]> {
  // The Gross line is known to be the one that errs.
  const ofGases = sample.estimation.model.gases === 'Gross' ? inQuadrature : ofEitherModel;
  return [
    variantTerm(['state', 'Ocean state'], base, changed.state),
    variantTerm(['profile', 'Shape of the vapour profile'], base, changed.profile),
    variantTerm(['gases', 'Gas model'], base, changed.gases, ofGases),
    variantTerm(['sea', 'Sea model'], base, changed.sea, ofEitherModel),
    methodTerm(sample, changed.methods),
    variantTerm(['windDirection', 'Wind direction'], base, changed.windDirection, rootMeanSquare),
    // This one tilts the last leg's target, so a chain cannot share it with its first leg.
    variantTerm(['angle', 'Incidence angle'], base, [await carryOut(angleVariant(base))]),
  ];
}
