import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { isRunning } from './lock';
import { WrongCall } from './wrong-call';

const PREFIX = `.tiepoint-draft-${hostname()}-`;

/** Those that a killed command left. */
function removeOldDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    if (name.startsWith(PREFIX) && !isRunning(parseInt(name.slice(PREFIX.length))))
      rmSync(join(folder, name), { force: true });
  }
}

const draftOf = (path: string): string => join(dirname(path), `${PREFIX}${process.pid}-${basename(path)}`);

/** Finds out now, not after hours of work, whether `path` can be written. */
export function requireWritable(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    removeOldDrafts(dirname(path));
    writeFileSync(draftOf(path), '');
    rmSync(draftOf(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new WrongCall(`The folder ${dirname(path)} cannot be written (${code}). Choose another.`);
  }
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new WrongCall(`${path} is a folder, and a file of that name is to be written. Choose another.`);
}

/** Files written under hidden names, which take their own only when all are whole. */
export class Drafts {
  private readonly paths: string[] = [];

  async write(path: string, content: string | AsyncIterable<Buffer>): Promise<void> {
    this.paths.push(path);
    const file = await open(draftOf(path), 'w');
    try {
      await file.writeFile(content as string);
      await file.sync();
    } finally {
      await file.close();
    }
  }

  /** Synchronous, so that no signal is handled halfway. */
  publish(): void {
    for (const path of this.paths.splice(0)) renameSync(draftOf(path), path);
  }

  discard(): void {
    for (const path of this.paths.splice(0)) rmSync(draftOf(path), { force: true });
  }
}
