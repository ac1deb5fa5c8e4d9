/** A dropped file that did not fit the storage budget. The page holds it until the tab is closed. */
export interface HeldFile {
  file: File;
  /** Which of the files packed in it is meant. */
  member: number;
}

type Lookup = (id: string) => Promise<HeldFile | undefined>;

let lookup: Lookup | undefined;

export function findHeldFilesWith(chosen: Lookup): void {
  lookup = chosen;
}

export async function heldFile(id: string): Promise<HeldFile | undefined> {
  return lookup?.(id);
}
