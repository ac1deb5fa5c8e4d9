/** A dropped file that did not fit the storage budget. The page holds it until the tab is closed. */
export interface HeldFile {
  file: File;
  /** Which of the files packed in it is meant. */
  member: number;
  /** Its pixels were stored, so it is held only in case its reading is changed. */
  isSpare?: boolean;
}

/** Dropped files that are not in the store, by file id: past the budget, or waiting for an answer. */
export const heldFiles = new Map<string, HeldFile>();

type Lookup = (id: string) => Promise<HeldFile | undefined>;

let lookup: Lookup = async (id) => heldFiles.get(id);

/** A worker holds none itself, and asks the page. */
export function findHeldFilesWith(chosen: Lookup): void {
  lookup = chosen;
}

export function heldFile(id: string): Promise<HeldFile | undefined> {
  return lookup(id);
}
