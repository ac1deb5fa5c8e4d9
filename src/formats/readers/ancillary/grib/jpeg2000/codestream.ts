import { concatenate } from '../../../../../science/numerics/tables';
import { FileError } from '../../../reader';
import { damagedGrib, Octets } from '../octets';

/** A JPEG 2000 codestream (ITU-T T.800) as GRIB encoders write it: one tile of one component. */
export interface Codestream {
  width: number;
  height: number;
  bits: number;
  isSigned: boolean;
  layers: number;
  isLayerFirst: boolean;
  /** Width and height, as powers of two. */
  blockSize: number[];
  /** How many times the wavelet halves the image. */
  levels: number;
  /** The number of bit planes in each subband. */
  planes: number[];
  packets: Uint8Array;
}

const [START, SIZE, CODING, QUANTISATION] = [0xff4f, 0xff51, 0xff52, 0xff5c];
/** The same as `QUANTISATION` after the component's number, and in place of it. */
const OWN_QUANTISATION = 0xff5d;
const [TILE, DATA, END] = [0xff90, 0xff93, 0xffd9];
/** Lengths of tiles and packets, and comments. */
const IGNORED = [0xff55, 0xff57, 0xff58, 0xff63, 0xff64];
/** Coefficients are held in 32 bits, with a sign and one bit for rounding. */
const MAX_PLANES = 30;

export const damagedImage = (): FileError => damagedGrib('a JPEG 2000 image does not decode');

function unread(feature: string): FileError {
  return new FileError(
    `This GRIB file uses JPEG 2000 with ${feature}, which is not read. ` +
      'Repack it: grib_set -r -s packingType=grid_simple in.grib2 out.grib2',
  );
}

/** Each marker's segment, without its length; and the data of the tile's parts. */
function split(bytes: Uint8Array): { segments: Map<number, Octets>; parts: Uint8Array[] } {
  const stream = new Octets(bytes);
  const segments = new Map<number, Octets>();
  const parts: Uint8Array[] = [];
  if (stream.unsigned(1, 2) !== START) throw damagedImage();
  for (let at = 2, partEnd = 0; stream.unsigned(at + 1, 2) !== END;) {
    const marker = stream.unsigned(at + 1, 2);
    if (marker === DATA) {
      if (partEnd < at + 2) throw damagedImage();
      parts.push(bytes.subarray(at + 2, partEnd));
      at = partEnd;
      continue;
    }
    const next = at + 2 + stream.unsigned(at + 3, 2);
    if (marker === TILE) partEnd = at + (stream.unsigned(at + 7, 4) || bytes.length - 2 - at);
    else if ([SIZE, CODING, QUANTISATION].includes(marker))
      segments.set(marker, new Octets(bytes.subarray(at + 4, next)));
    else if (marker === OWN_QUANTISATION) segments.set(marker, new Octets(bytes.subarray(at + 5, next)));
    else if (marker >> 8 !== 0xff) throw damagedImage();
    else if (!IGNORED.includes(marker)) throw unread(`the marker ${marker.toString(16)}`);
    at = next;
  }
  return { segments, parts };
}

export function parseCodestream(bytes: Uint8Array, count: number): Codestream {
  const { segments, parts } = split(bytes);
  const [size, coding] = [segments.get(SIZE), segments.get(CODING)];
  const quantisation = segments.get(OWN_QUANTISATION) ?? segments.get(QUANTISATION);
  if (!size || !coding || !quantisation) throw damagedImage();
  const [width, height, left, top, tileWidth, tileHeight] = [3, 7, 11, 15, 19, 23].map((octet) =>
    size.unsigned(octet, 4),
  );
  if (width * height !== count || left + top > 0 || size.unsigned(35, 2) !== 1) {
    throw damagedGrib('a JPEG 2000 image does not match its grid');
  }
  if (tileWidth < width || tileHeight < height) throw unread('several tiles');
  if (coding.unsigned(10) !== 1 || quantisation.unsigned(1) & 0x1f) throw unread('the irreversible wavelet');
  if (coding.unsigned(9) !== 0 || coding.unsigned(1) & 1) throw unread('its own precincts or coding style');
  const [order, layers, levels] = [coding.unsigned(2), coding.unsigned(3, 2), coding.unsigned(6)];
  if (order > 1) throw unread('packets in order of position');
  const blockSize = [7, 8].map((octet) => coding.unsigned(octet) + 2);
  if (levels > 32 || layers === 0 || blockSize[0] + blockSize[1] > 12) throw damagedImage();
  const guardBits = quantisation.unsigned(1) >> 5;
  const planes = Array.from(
    { length: 1 + 3 * levels },
    (_, band) => guardBits + (quantisation.unsigned(2 + band) >> 3) - 1,
  );
  const bits = (size.unsigned(37) & 0x7f) + 1;
  if (Math.max(bits, ...planes) > MAX_PLANES) throw unread(`${bits} bits a value`);
  return {
    width,
    height,
    bits,
    isSigned: size.unsigned(37) > 0x7f,
    layers,
    isLayerFirst: order === 0,
    blockSize,
    levels,
    planes,
    packets: parts.length > 0 ? concatenate(parts) : new Uint8Array(),
  };
}
