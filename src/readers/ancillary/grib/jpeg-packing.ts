import type { OpenJpeg } from '@cornerstonejs/codec-openjpeg/decode';
import { FileError } from '../../reader';
import { damagedGrib, Octets } from './octets';

const START_AND_SIZE_MARKERS = 0xff4fff51;
/** The codec hands back samples of one or two bytes. */
const MAX_BITS = 16;

let codec: Promise<OpenJpeg> | undefined;

async function loadCodec(): Promise<OpenJpeg> {
  const { default: load } = await import('@cornerstonejs/codec-openjpeg/decode');
  return load({ print: () => undefined, printErr: () => undefined });
}

/** Checks the image's size before the codec allocates for it, and returns its bits per sample. */
function checkedDepth(data: Uint8Array, count: number): number {
  const head = new Octets(data);
  const [width, height] = [head.unsigned(9, 4), head.unsigned(13, 4)];
  const tiles = Math.ceil(width / head.unsigned(25, 4)) * Math.ceil(height / head.unsigned(29, 4));
  const isOneImage = head.unsigned(1, 4) === START_AND_SIZE_MARKERS && head.unsigned(41, 2) === 1;
  if (!isOneImage || width * height !== count || !(tiles <= 4096)) {
    throw damagedGrib('a JPEG 2000 image does not match its grid');
  }
  return (head.unsigned(43) & 0x7f) + 1;
}

/** Template 5.40. */
export async function unpackJpeg(data: Uint8Array, count: number): Promise<Float64Array> {
  const depth = checkedDepth(data, count);
  if (depth > MAX_BITS) {
    throw new FileError(
      `This GRIB file packs ${depth} bits a value as JPEG 2000, and at most ${MAX_BITS} are read. ` +
        'Repack it: grib_set -r -s packingType=grid_simple in.grib2 out.grib2',
    );
  }
  const decoder = new (await (codec ??= loadCodec())).J2KDecoder();
  let bytes = new Uint8Array(0);
  try {
    decoder.getEncodedBuffer(data.length).set(data);
    decoder.decode();
    bytes = decoder.getDecodedBuffer().slice();
    decoder.delete();
  } catch {
    // A codec that has aborted cannot be used again.
    codec = undefined;
  }
  if (bytes.length !== count * Math.ceil(depth / 8)) throw damagedGrib('a JPEG 2000 image does not decode');
  return Float64Array.from(depth > 8 ? new Uint16Array(bytes.buffer) : bytes);
}
