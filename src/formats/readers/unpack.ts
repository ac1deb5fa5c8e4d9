import type { TiepointError } from '../../science/errors';
import { gunzip } from './archive/gzip';
import { isJunk, type Member } from './archive/member';
import { tarMembers } from './archive/tar';
import { zipMembers } from './archive/zip';
import { hasMark, readBytes } from './bytes';
import type { Content } from '../content';
import { asReadError } from './faults';
import { checkUnpackedSize, LIMITS } from './limits';
import { FileError } from './reader';
import { checkTextSize } from './table/delimited/open-delimited';

export type Unpacked = { name: string; blob: Content } | { name: string; error: TiepointError };

interface Nesting {
  archives: number;
  gzips: number;
  /** What the dropped file may still unpack to, shared by all its levels. */
  allowance: { bytes: number };
}

function checkDepth(depth: number): void {
  if (depth < LIMITS.archiveDepth) return;
  throw new FileError(
    `Archives are nested here over the limit of ${LIMITS.archiveDepth} deep. Unpack the outer ones yourself.`,
  );
}

function spend({ allowance }: Nesting, bytes: number): void {
  if ((allowance.bytes -= bytes) >= 0) return;
  throw new FileError(
    `The archive unpacks to over the limit of ${LIMITS.archiveGrowth} times its size. Unpack it yourself, then drop the files.`,
  );
}

function archiveLister(head: Uint8Array): ((blob: Content) => Promise<Member[]>) | undefined {
  if (hasMark(head, 'PK\x03\x04') || hasMark(head, 'PK\x05\x06')) return zipMembers;
  return hasMark(head, 'ustar\0', 257) || hasMark(head, 'ustar  \0', 257) ? tarMembers : undefined;
}

async function* expand(
  name: string,
  read: () => Promise<Content>,
  nesting: Nesting,
): AsyncIterable<Unpacked> {
  try {
    const blob = await read();
    const head = await readBytes(blob, 0, 265);
    if (hasMark(head, '\x1f\x8b')) {
      checkDepth(nesting.gzips);
      const unzipped = await gunzip(blob);
      spend(nesting, unzipped.size);
      return yield* expand(name, async () => unzipped, { ...nesting, gzips: nesting.gzips + 1 });
    }
    const list = archiveLister(head);
    if (!list) {
      if (hasMark(head, 'ARROW1')) checkUnpackedSize(blob.size);
      await checkTextSize(blob);
      return yield { name, blob };
    }
    checkDepth(nesting.archives);
    const members = (await list(blob)).filter(({ path }) => !isJunk(path));
    if (members.length === 0) throw new FileError('The archive holds no files. Check the order or download.');
    members.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    for (const member of members) {
      const readMember = (): Promise<Content> => {
        checkUnpackedSize(member.bytes);
        spend(nesting, member.bytes);
        return member.read();
      };
      yield* expand(`${name}/${member.path}`, readMember, { ...nesting, archives: nesting.archives + 1 });
      if (nesting.allowance.bytes < 0) return;
    }
  } catch (error) {
    yield { name, error: asReadError(error) };
  }
}

/**
 * The plain files in a dropped one, told by content. A plain or gzipped file keeps its name. An archive's members
 * are named `archive.zip/path` and come in the order of their paths. A member's fault leaves the others alone.
 */
export function unpack(file: File): AsyncIterable<Unpacked> {
  const allowance = { bytes: LIMITS.unpackedBytes + LIMITS.archiveGrowth * file.size };
  return expand(file.name, async () => file, { archives: 0, gzips: 0, allowance });
}
