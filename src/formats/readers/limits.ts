import { FileError } from './reader';

/** Each is well above what a whole orbit needs, and is checked before memory is taken. */
export const LIMITS = {
  unpackedBytes: 2 * 1024 ** 3,
  lineBytes: 1024 ** 2,
  columns: 1000,
  arrayValues: 200_000_000,
  archiveDepth: 2,
  archiveMembers: 20_000,
  /** How many times its own size an archive may unpack to, beyond `unpackedBytes`. */
  archiveGrowth: 50,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export function checkArraySize(what: string, values: number): void {
  if (values <= LIMITS.arrayValues) return;
  throw new FileError(
    `${what} has ${formatCount(values)} values, over the limit of ${formatCount(LIMITS.arrayValues)}. ` +
      'Split the file into smaller ones.',
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new FileError('The content is larger than the limit of 2 GB. Split it into one file per orbit.');
}

export function checkColumnCount(columns: number): void {
  if (columns <= LIMITS.columns) return;
  throw new FileError(
    `The table has ${formatCount(columns)} columns, over the limit of ${formatCount(LIMITS.columns)}. ` +
      'Give one row per pixel and leave out unused columns.',
  );
}

export function checkLineLength(bytes: number): void {
  if (bytes <= LIMITS.lineBytes) return;
  throw new FileError(
    'A line is longer than the limit of 1 MB. Give one row per pixel, and check for a quotation mark that is never closed.',
  );
}

export function checkMemberCount(members: number): void {
  if (members <= LIMITS.archiveMembers) return;
  throw new FileError(
    `The archive holds more than the limit of ${formatCount(LIMITS.archiveMembers)} files. Split it into smaller ones.`,
  );
}
