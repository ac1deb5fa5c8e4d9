import { cross, normalised, toLatLon, unitVector, type Vector } from '../../../../science/numerics/sphere';
import type { Attributed } from '../../array-file';
import { FileError } from '../../reader';
import { isPosition } from '../../../../science/numerics/degrees';
import type { Positions } from '../gridded-swath';

/** A band's offset from a pair of 89 GHz samples, along and across it, in units of their spacing. */
export type Offset = [along: number, across: number];

/** The attributes read `6G-1.16934,7G--0.04742`: the first hyphen is a separator. */
export function bandOffset(file: Attributed, ghz: number): Offset {
  return ['CoRegistrationParameterA1', 'CoRegistrationParameterA2'].map((attribute) => {
    const item = new RegExp(String.raw`(?:^|[,\s])${Math.floor(ghz)}G-\s*(-?[\d.]+)`).exec(
      file.text(attribute) ?? '',
    );
    if (Number.isFinite(Number(item?.[1]))) return Number(item?.[1]);
    throw new FileError(
      `The attribute ${attribute} does not place the ${ghz} GHz pixels. Download the whole product.`,
    );
  }) as Offset;
}

/** One position for each two samples of the 89 GHz A-horn, by JAXA's co-registration. */
export function coregister({ latDeg, lonDeg }: Positions, [along, across]: Offset): Positions {
  const count = latDeg.length / 2;
  const placed = { latDeg: new Float32Array(count).fill(NaN), lonDeg: new Float32Array(count).fill(NaN) };
  for (let pixel = 0, i = 0; pixel < count; pixel++, i += 2) {
    if (!isPosition(latDeg[i], lonDeg[i]) || !isPosition(latDeg[i + 1], lonDeg[i + 1])) continue;
    const x = unitVector(latDeg[i], lonDeg[i]);
    const normal = cross(x, unitVector(latDeg[i + 1], lonDeg[i + 1]));
    const spacing = Math.asin(Math.hypot(...normal));
    const z = normalised(normal);
    const y = cross(z, x);
    const [a, b] = [along * spacing, across * spacing];
    const [ofX, ofY, ofZ] = [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)];
    const position = toLatLon(x.map((_, axis) => ofX * x[axis] + ofY * y[axis] + ofZ * z[axis]) as Vector);
    placed.latDeg[pixel] = position.latDeg;
    placed.lonDeg[pixel] = position.lonDeg;
  }
  return placed;
}
