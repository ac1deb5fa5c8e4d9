import { decodeBlock } from './bit-planes';
import { parseCodestream } from './codestream';
import { readCodeBlocks } from './packets';

// The JPEG 2000 packages for the browser are made for pictures, and return 8 or 16 bits a value.
// NCEP packs surface pressure and geopotential height in more.

/** Undoes the reversible 5/3 wavelet along one line, in place (T.800, F.3.8.1). The ends are mirrored. */
function synthesise(image: Int32Array, first: number, length: number, step: number): void {
  if (length < 2) return;
  const last = first + (length - 1) * step;
  const sides = (at: number): number =>
    image[at > first ? at - step : at + step] + image[at < last ? at + step : at - step];
  for (let at = first; at <= last; at += 2 * step) image[at] -= (sides(at) + 2) >> 2;
  for (let at = first + step; at <= last; at += 2 * step) image[at] += sides(at) >> 1;
}

/** Template 5.40. */
export function unpackJpeg(data: Uint8Array, count: number): Float64Array {
  const stream = parseCodestream(data, count);
  const { width, height, levels, bits, isSigned } = stream;
  // Each coefficient goes where its sample will be, so that every level can be undone in place.
  const image = new Int32Array(count);
  for (const block of readCodeBlocks(stream)) {
    const coefficient = decodeBlock(block);
    const spacing = 2 ** (levels - block.resolution);
    const place = (index: number, isHigh: number): number =>
      (block.resolution > 0 ? 2 * index + isHigh : index) * spacing;
    for (let row = 0; row < block.height; row++) {
      const start = place(block.top + row, block.band >> 1) * width;
      for (let column = 0; column < block.width; column++) {
        image[start + place(block.left + column, block.band & 1)] = coefficient(column, row);
      }
    }
  }
  for (let spacing = 2 ** (levels - 1); spacing >= 1; spacing /= 2) {
    const [columns, rows] = [Math.ceil(width / spacing), Math.ceil(height / spacing)];
    for (let row = 0; row < rows; row++) synthesise(image, row * spacing * width, columns, spacing);
    for (let column = 0; column < columns; column++)
      synthesise(image, column * spacing, rows, spacing * width);
  }
  const half = 2 ** (bits - 1);
  return new Float64Array(image).map(
    (value) => Math.max(-half, Math.min(half - 1, value)) + (isSigned ? 0 : half),
  );
}
