import type { FileReport, Unstored } from '../../store/file-record';
import { formatCountOf } from '../kit';

const SHARED_FROM = 3;

const UNSTORED: Record<Unstored, string> = {
  budget:
    'Over the storage budget: its match-ups are kept, but after a reload new pairings need it dropped again.',
  full: 'Not stored, as the browser was full: its match-ups are kept, but after a reload new pairings need it dropped again.',
  dropped:
    'Its stored copy was dropped to free space. Its match-ups are kept; new pairings need it dropped again.',
  export:
    'It came in a workspace without its pixels. Its match-ups are kept; new pairings need it dropped again.',
};
const UNSTORED_EARLIER =
  'Its pixels are not stored. Its match-ups are kept; new pairings need it dropped again.';

/** Doubts are left out, since they are shown with their buttons. */
export function notesOf({
  message,
  warnings,
  stored,
  status,
  whyUnstored,
  doubts = [],
}: FileReport): string[] {
  return [
    ...(message ? [message] : []),
    ...warnings.filter((warning) => !doubts.some(({ text }) => warning.startsWith(text))),
    ...(status === 'ok' && stored === false ? [whyUnstored ? UNSTORED[whyUnstored] : UNSTORED_EARLIER] : []),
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
  const kinds = new Set(files.flatMap(({ sensor, format }) => sensor ?? format ?? []));
  return `${formatCountOf(files.length, 'file')} of ${new Intl.ListFormat('en-GB').format(kinds)}`;
}
