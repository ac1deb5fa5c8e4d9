import type { Content } from '../../content';

/** A file inside an archive, not yet unpacked. */
export interface Member {
  path: string;
  /** As the archive states it. Unpacking never gives more. */
  bytes: number;
  read(): Promise<Content>;
}

/** What operating systems leave in folders and archives. */
export function isJunk(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);
}
