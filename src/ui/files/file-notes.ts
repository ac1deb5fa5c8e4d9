import type { FileReport } from '../../store/file-record';
import { formatCountOf } from '../kit';

const SHARED_FROM = 3;

export function notesOf({ message, warnings, stored, status }: FileReport): string[] {
  const unstored =
    'Over the storage budget: its match-ups are kept, but after a reload new pairings need it dropped again.';
  return [
    ...(message ? [message] : []),
    ...warnings,
    ...(status === 'ok' && stored === false ? [unstored] : []),
  ];
}

/** The notes that many readable files have in common, which are shown once. */
export function sharedNotes(files: FileReport[]): Map<string, FileReport[]> {
  const groups = new Map<string, FileReport[]>();
  for (const file of files.filter(({ status }) => status === 'ok')) {
    for (const note of notesOf(file))
      groups
        .set(note, groups.get(note) ?? [])
        .get(note)
        ?.push(file);
  }
  return new Map([...groups].filter(([, group]) => group.length >= SHARED_FROM));
}

export function describeGroup(files: FileReport[]): string {
  const kinds = new Set(files.map(({ sensor, format }) => sensor ?? format));
  return `${formatCountOf(files.length, 'file')} of ${[...kinds].join(' and ')}`;
}
