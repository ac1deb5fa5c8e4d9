// The loops behind valid-values.ts. AssemblyScript.
import { Changed, Floats } from '../../science/numerics/columns.as';
import { isPosition, wrapLongitude } from '../../science/numerics/degrees';

export function blankOutside(values: Changed<Floats>, least: f64, most: f64): void {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= least && values[i] <= most)) values[i] = NaN;
}

export function blankOrWrapPositions(latDeg: Changed<Floats>, lonDeg: Changed<Floats>): void {
  for (let i = 0; i < latDeg.length; i++) {
    if (!isPosition(latDeg[i], lonDeg[i])) latDeg[i] = lonDeg[i] = NaN;
    else if (abs(lonDeg[i]) > 180) lonDeg[i] = <f32>wrapLongitude(lonDeg[i]);
  }
}
