import { hasMark } from './bytes';
import { FileError } from './reader';
import { decodeFile } from './encodings';

const UNPACK = 'Unpack it yourself, then drop what is inside.';
const EXPORT = 'Export the swath as CSV, Parquet or netCDF-4.';

const BY_MARK: [mark: string, message: string][] = [
  ['BZh', `This is a bzip2 file. ${UNPACK}`],
  ['\xfd7zXZ', `This is an xz file. ${UNPACK}`],
  ['\x28\xb5\x2f\xfd', `This is a Zstandard file. ${UNPACK}`],
  ['\x1f\x9d', `This is a Unix compress (.Z) file. ${UNPACK}`],
  ['7z\xbc\xaf', `This is a 7-Zip archive. ${UNPACK}`],
  ['Rar!\x1a', `This is a RAR archive. ${UNPACK}`],
  ['\xd0\xcf\x11\xe0', 'This is an Excel or other Office document. Save the sheet as CSV.'],
  ['%PDF', 'This is a PDF document, not data. Drop the data files.'],
  ['\x89PNG', 'This is a PNG picture, not data. Drop the data files.'],
  ['\xff\xd8\xff', 'This is a JPEG picture, not data. Drop the data files.'],
  ['MATLAB 5', `This is a MATLAB file older than version 7.3. ${EXPORT}`],
  ['\x93NUMPY', `This is a NumPy array, which has no column names. ${EXPORT}`],
  ['FEA1', `This is a Feather file of version 1. ${EXPORT}`],
  ['BUFR', `This is a BUFR file, which is not read. ${EXPORT}`],
];

const BY_TEXT: [pattern: RegExp, message: string][] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<(!doctype\s+html|html|head|body|script|meta|title)\b|^HTTP Basic: Access denied/i,
    'This is a web page (HTML), not data: most likely a login or error page saved under the name of the file. Sign in to the archive, then download the file again.',
  ],
  [
    /^\s*(<[?a-z]|\{\s*"|\[\s*\{)/i,
    "This is XML or JSON, not data that can be read: most likely metadata or a server's error message. Download the data file itself.",
  ],
  [
    /^version https:\/\/git-lfs/,
    'This is a Git LFS pointer, not the file itself. Fetch the file with git lfs pull.',
  ],
];

/** Throws for a file that is known by its first bytes and cannot be used. */
export function refuseByContent(head: Uint8Array): void {
  if (head.length === 0) throw new FileError('The file is empty (0 bytes). Download or export it again.');
  const text = decodeFile(head);
  const refusal =
    BY_MARK.find(([mark]) => hasMark(head, mark)) ?? BY_TEXT.find(([pattern]) => pattern.test(text));
  if (refusal) throw new FileError(refusal[1]);
}

/** These have no mark of their own, so the name is all there is to go by. */
export function refuseWindsatRecords(name: string): void {
  if (!/\.[se]dr(\d+|(low|mid|hi)res)?(\.gz)?$/i.test(name)) return;
  throw new FileError(
    'This is a WindSat SDR or EDR file, whose record layout is not supported. Convert it to CSV, Parquet or netCDF with the reader that its provider supplies, or use the .idr37 files.',
  );
}

export function unknownFormat(head: Uint8Array): FileError {
  if (head.every((byte) => byte === 0)) {
    return new FileError(
      'The file starts with nothing but zero bytes, as an unfinished download does. Download it again.',
    );
  }
  return new FileError(
    'The format is not recognised. Drop swaths (HDF5, HDF4, netCDF, CSV, Arrow, Parquet), weather fields (GRIB, netCDF) or two-line elements. If this is one of those, its start is damaged: download it again.',
  );
}
