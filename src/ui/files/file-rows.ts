import type { FileReport } from '../../store/file-record';

/** Only what the workspace lists can be acted on. */
export interface FileRow {
  file: FileReport;
  isListed: boolean;
}

const isFine = ({ status, doubts }: FileReport): boolean => status === 'ok' && !doubts?.length;

/** The listed files, and what the last drop turned away. Files that need attention come first. */
export function fileRows(listed: FileReport[], lastDrop: FileReport[]): FileRow[] {
  const turnedAway = lastDrop
    .flatMap((file) => file.members ?? file)
    .filter(({ status, restored }) => status === 'duplicate' && !restored);
  const byNeed = listed.toSorted((a, b) => Number(isFine(a)) - Number(isFine(b)));
  return [
    ...turnedAway.map((file) => ({ file, isListed: false })),
    ...byNeed.map((file) => ({ file, isListed: true })),
  ];
}
