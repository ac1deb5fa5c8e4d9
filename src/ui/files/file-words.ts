/** What a file's row says. The filter searches the same words. */

import { variableName } from '../../science/analysis/state-names';
import type { FileReport } from '../../store/file-record';
import { formatBytes, formatSpan } from '../kit';
import { notesOf } from './file-notes';

export interface Badge {
  text: string;
  kind: 'warning' | 'error';
}

export function badgesOf({ status, question, stored, doubts = [], coverage }: FileReport): Badge[] {
  if (question && status !== 'ok') return [{ text: 'needs an answer', kind: 'warning' }];
  if (status !== 'ok') return [{ text: status, kind: status === 'refused' ? 'error' : 'warning' }];
  return [
    doubts.length > 0 && 'in doubt',
    stored === false && 'not stored',
    coverage?.fetch !== undefined && 'covers no orbit',
  ].flatMap((text) => (text ? { text, kind: 'warning' } : []));
}

export const formatAndSize = ({ format, bytes }: FileReport): string =>
  [format, formatBytes(bytes)].filter(Boolean).join(' · ');
export const timeSpan = ({ start, end }: FileReport): string => (start ? formatSpan(start, end) : '');
export const heldIn = ({ channels, variables }: FileReport): string | undefined =>
  channels?.map(({ name }) => name).join(' ') ?? variables?.map(variableName).join(', ');

/** What is worth knowing and is no warning. */
export function factsOf({ coverage, joinedWith }: FileReport): string[] {
  return [
    coverage?.text,
    joinedWith && `Joined with ${joinedWith.join(', ')}, as bands of one orbit.`,
  ].filter((fact) => fact !== undefined);
}

/** Each word of the filter must be somewhere in the row. */
export function matchesFilter(file: FileReport, filter: string): boolean {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return true;
  // A short word such as "ok" or "an" is in many a note, so the notes are searched only for the whole phrase.
  const notes = [...notesOf(file), ...factsOf(file), ...(file.doubts ?? []).map(({ text }) => text)];
  const cells = [
    ...[file.name, file.sensor ?? file.kind, file.simulated && 'simulated', file.level],
    ...[formatAndSize(file), timeSpan(file), heldIn(file), !file.question && file.status],
    ...badgesOf(file).map(({ text }) => text),
  ];
  const [row, phrase] = [cells.filter(Boolean).join(' ').toLowerCase(), words.join(' ')];
  return (
    words.every((word) => row.includes(word)) ||
    (phrase.length > 2 && notes.some((note) => note.toLowerCase().includes(phrase)))
  );
}
