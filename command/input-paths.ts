import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MANIFEST_NAME } from '../src/store/workspace-manifest';
import { WrongCall } from './wrong-call';

export interface Inputs {
  /** Absolute paths. */
  files: string[];
  /** What lies in a folder and cannot be opened. */
  faults: { path: string; message: string }[];
}

function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? 'It does not exist.' : `It cannot be read (${code ?? message}).`;
}

/** Every file at or below `paths`, by name. Within folders, hidden names and `ownPaths` are passed over. */
export function listInputs(paths: string[], ownPaths: string[]): Inputs {
  const own = new Set(ownPaths.map((path) => resolve(path)));
  const [files, folders] = [new Set<string>(), new Set<string>()];
  const faults: Inputs['faults'] = [];
  const visit = (path: string): void => {
    const stats = statSync(path);
    if (stats.isFile()) return void files.add(path);
    if (!stats.isDirectory()) throw new Error('it is neither a file nor a folder');
    // A link may lead back up the tree.
    if (folders.has(realpathSync(path))) return;
    folders.add(realpathSync(path));
    for (const name of readdirSync(path).sort()) {
      const child = join(path, name);
      try {
        if (!name.startsWith('.') && !own.has(child)) visit(child);
      } catch (error) {
        faults.push({ path: child, message: causeOf(error) });
      }
    }
  };
  for (const path of paths) {
    try {
      visit(resolve(path));
    } catch (error) {
      throw new WrongCall(`${path}: ${causeOf(error)} Check the path.`);
    }
  }
  return { files: [...files], faults };
}

/** A workspace zip begins with its manifest. */
export function isWorkspaceZip(path: string): boolean {
  if (!/\.zip$/i.test(path)) return false;
  const head = Buffer.alloc(200);
  try {
    const file = openSync(path, 'r');
    readSync(file, head);
    closeSync(file);
  } catch {
    // The page says why it cannot be read.
  }
  return head.includes(MANIFEST_NAME);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
