import { BitReader, damagedGrib, Octets } from './octets';

/** Undoes differencing of the first or second order, stepping over missing values. */
function integrate(values: Float64Array, starts: number[], minimum: number): void {
  let [seen, last, beforeLast] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const expected = starts.length === 1 ? last : 2 * last - beforeLast;
    values[i] = seen < starts.length ? starts[seen] : values[i] + minimum + expected;
    beforeLast = last;
    last = values[i];
    seen++;
  }
}

/** Templates 5.2 and 5.3: groups of values, each with its own base and width. Missing values are NaN. */
export function unpackComplex(template: Octets, data: Uint8Array, count: number): Float64Array {
  const groups = template.unsigned(32, 4);
  // A constant field has no groups, or no data at all.
  if (groups === 0 || (data.length === 0 && template.unsigned(20) === 0)) return new Float64Array(count);
  if (groups > count) throw damagedGrib('a field has more groups than values');

  const order = template.unsigned(10, 2) === 3 ? template.unsigned(48) : 0;
  const size = order > 0 ? template.unsigned(49) : 0;
  const missingCodes = template.unsigned(23);
  if (order > 2 || size > 6 || missingCodes > 2) throw damagedGrib('a field has an impossible packing');
  const head = new Octets(data);
  const starts = Array.from({ length: order }, (_, i) => head.signed(1 + i * size, size));
  const minimum = head.signed(1 + order * size, size);

  const bits = new BitReader(data.subarray((order + 1) * size));
  const baseWidth = template.unsigned(20);
  const bases = bits.readRun(groups, baseWidth);
  const widths = bits.readRun(groups, template.unsigned(37)).map((width) => width + template.unsigned(36));
  const [shortest, increment] = [template.unsigned(38, 4), template.unsigned(42)];
  const lengths = bits.readRun(groups, template.unsigned(47)).map((length) => shortest + length * increment);
  lengths[groups - 1] = template.unsigned(43, 4);
  if (lengths.reduce((sum, length) => sum + length, 0) !== count) {
    throw damagedGrib("a field's groups do not add up to its values");
  }

  const values = new Float64Array(count);
  let next = 0;
  for (let group = 0; group < groups; group++) {
    const base = bases[group];
    const width = widths[group];
    // The highest one or two codes of a width mean "missing".
    const firstMissing = missingCodes > 0 ? 2 ** (width || baseWidth) - missingCodes : Infinity;
    for (let i = 0; i < lengths[group]; i++) {
      const offset = bits.read(width);
      values[next++] = (width > 0 ? offset : base) >= firstMissing ? NaN : base + offset;
    }
  }
  if (order > 0) integrate(values, starts, minimum);
  return values;
}
