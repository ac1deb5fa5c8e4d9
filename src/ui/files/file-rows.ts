import type { FileReport } from '../../store/file-record';

/** A file, or a member of an archive. Only what the workspace lists can be acted on. */
export interface FileRow {
  file: FileReport;
  isMember: boolean;
  isListed: boolean;
}

const withMembers = (file: FileReport): FileReport[] => [file, ...(file.members ?? []).flatMap(withMembers)];

/** The listed files, and what the last drop turned away. Files that need attention come first. */
export function fileRows(listed: FileReport[], lastDrop: FileReport[]): FileRow[] {
  const byId = new Map(listed.map((file) => [file.id, file]));
  const memberIds = new Set(listed.flatMap((file) => withMembers(file).slice(1)).map(({ id }) => id));
  const turnedAway = lastDrop.flatMap(withMembers).filter(({ status }) => status === 'duplicate');
  const outermost = listed.filter(({ id }) => !memberIds.has(id));
  const byNeed = outermost.toSorted((a, b) => Number(a.status === 'ok') - Number(b.status === 'ok'));
  const memberRow = (member: FileReport): FileRow => {
    const current = member.status === 'duplicate' ? undefined : byId.get(member.id);
    return { file: current ?? member, isMember: true, isListed: current !== undefined };
  };
  return [
    ...turnedAway.map((file) => ({ file, isMember: false, isListed: false })),
    ...byNeed.flatMap((file) => [
      { file, isMember: false, isListed: true },
      ...withMembers(file).slice(1).map(memberRow),
    ]),
  ];
}
